import { equalWeights, owenShares } from '../allocations/extended-owen.js';
import type { PeriodPrices } from '../allocations/period-prices.js';
import { proportionalShares } from '../allocations/proportional.js';
import { sampledShapley } from '../allocations/without-table/sampled-shapley.js';
import { MAX_TABLE_PLAYERS, type CostTable } from '../game/cost-table.js';
import { equalProfit } from '../game/equal-profit.js';
import { nucleolus } from '../game/nucleolus.js';
import { shapleyValue } from '../game/shapley.js';
import { tauValue } from '../game/tau.js';
import type { Situation } from '../lot-sizing/situation.js';
import { sum } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import type { AllocationMethod, Consolidation, ProgressListener } from '../results.js';
import type { Totals } from './totals.js';

interface Groundwork {
  readonly situation: Situation;
  readonly table: CostTable | null;
  readonly totals: Totals;
  readonly consolidation: Consolidation | null;
  readonly prices: PeriodPrices;
  readonly onProgress: ProgressListener;
}

type Outcome = { shares: readonly Exact[]; standardErrors?: readonly number[] } | { reason: string };

/** One method's shares, or why it has none. */
export async function split(method: AllocationMethod, groundwork: Groundwork): Promise<Outcome> {
  const { situation, table, totals, consolidation, prices, onProgress } = groundwork;
  const { firms, moneyScale } = situation;
  const missing = { reason: whyNotExhaustive(firms.length) };
  switch (method) {
    case 'EXTENDED_OWEN':
      if (!consolidation) return missing;
      return {
        shares: owenShares(situation, consolidation.periods, [...firms.keys()], equalWeights(situation)),
      };
    case 'PERIOD_PRICES':
      return { shares: prices.shares };
    case 'NUCLEOLUS':
      return table ? { shares: await nucleolus(table, onProgress) } : missing;
    case 'SHAPLEY':
      return table ? { shares: shapleyValue(table) } : sampledShapley(situation, totals, onProgress);
    case 'TAU':
      return table ? { shares: tauValue(table) } : missing;
    case 'EQUAL_PROFIT': {
      if (!table) return missing;
      const shares = await equalProfit(table, onProgress);
      return shares ? { shares } : { reason: 'Every stable split gives some firm a negative share.' };
    }
    case 'PROPORTIONAL_TO_COST':
      return { shares: proportionalShares(totals.totalCost, moneyScale, totals.standaloneCosts) };
    case 'PROPORTIONAL_TO_DEMAND':
      return {
        shares: proportionalShares(
          totals.totalCost,
          moneyScale,
          firms.map(({ demand }) => sum(demand)),
        ),
      };
  }
}

function whyNotExhaustive(firmCount: number): string {
  const remedy =
    firmCount <= MAX_TABLE_PLAYERS
      ? 'Choose the depth EXHAUSTIVE to get it.'
      : `That is possible for up to ${MAX_TABLE_PLAYERS} firms, and there are ${firmCount}.`;
  return `This method needs an analysis that goes through every coalition. ${remedy}`;
}
