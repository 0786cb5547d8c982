import { periodPrices } from '../allocations/period-prices.js';
import { findConsolidation } from '../consolidation/consolidation.js';
import { exactCost, type CostTable } from '../game/cost-table.js';
import { leastCost } from '../lot-sizing/least-cost.js';
import { optimalPlan } from '../lot-sizing/optimal-plan.js';
import { pool } from '../lot-sizing/pool.js';
import type { Situation } from '../lot-sizing/situation.js';
import { toExacts } from '../numbers/amounts.js';
import { reportCoalition } from './coalition-report.js';
import { Judge } from './judge.js';
import { split } from './methods.js';
import {
  ALLOCATION_METHODS,
  type Allocation,
  type MissingMethod,
  type ProgressListener,
  type Summary,
} from '../results.js';
import { scaleConsolidation, type Totals } from './totals.js';

/** Roughly the part of the work that comes before the methods. */
const GROUNDWORK = 0.3;

/** The joint plan, and every method's split with its verdict. Without a table, some methods are missing. */
export async function summarise(
  situation: Situation,
  table: CostTable | null,
  onProgress?: ProgressListener,
): Promise<Summary> {
  const { firms, backlogRule, moneyScale } = situation;
  const everyone = [...firms.keys()];
  const pooled = pool(situation, everyone);
  const grandPlan = optimalPlan(pooled, backlogRule);
  const consolidation =
    table && findConsolidation(situation, table, (done) => onProgress?.(done * GROUNDWORK));
  const standaloneCosts = firms.map((firm, position) => {
    if (table) return exactCost(table, 1 << position);
    onProgress?.((position / firms.length) * GROUNDWORK);
    return leastCost(firm, backlogRule);
  });
  const totals: Totals = {
    totalCost: grandPlan.cost,
    standaloneCosts,
    grandUnitCosts: grandPlan.unitCosts,
    consolidation: consolidation && scaleConsolidation(consolidation, moneyScale),
  };
  const prices = periodPrices(situation, pooled, grandPlan.cost);
  const judge = new Judge(situation, table, totals, prices.isCertified ? prices.shares : null);

  const allocations: Allocation[] = [];
  const missingMethods: MissingMethod[] = [];
  for (const [index, method] of ALLOCATION_METHODS.entries()) {
    const report = (done: number) =>
      onProgress?.(GROUNDWORK + ((1 - GROUNDWORK) * (index + done)) / ALLOCATION_METHODS.length);
    report(0);
    const outcome = await split(method, {
      situation,
      table,
      totals,
      consolidation,
      prices,
      onProgress: report,
    });
    if ('reason' in outcome) missingMethods.push({ method, ...outcome });
    else
      allocations.push({ method, standardErrors: null, ...outcome, stability: judge.check(outcome.shares) });
  }
  onProgress?.(1);

  return {
    isExhaustive: table !== null,
    standaloneCosts: toExacts({ numerators: standaloneCosts, denominator: moneyScale }),
    grandCoalition: reportCoalition(situation, totals, everyone),
    periodPrices: prices.unitPrices,
    arePricesCertified: prices.isCertified,
    consolidation,
    allocations,
    missingMethods,
    recommendedMethod: table ? 'NUCLEOLUS' : 'PERIOD_PRICES',
  };
}
