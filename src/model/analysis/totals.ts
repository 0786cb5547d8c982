import { periodIndexes } from '../consolidation/cost-gaps.js';
import type { Situation } from '../lot-sizing/situation.js';
import { toRatio, type Exact } from '../numbers/exact.js';
import type { Consolidation, Summary } from '../results.js';

/** The figures that every coalition and split is measured against, in the situation's whole-number units. */
export interface Totals {
  readonly totalCost: bigint;
  readonly standaloneCosts: readonly bigint[];
  readonly grandUnitCosts: readonly bigint[];
  /** Null where the analysis is not exhaustive. */
  readonly consolidation: { readonly periods: ReadonlySet<number>; readonly sharedSetupCost: bigint } | null;
}

/** Reads the totals back from a summary, which spares solving anything again. */
export function totalsOf({ moneyScale, quantityScale }: Situation, summary: Summary): Totals {
  const { grandCoalition, consolidation } = summary;
  return {
    totalCost: inUnits(grandCoalition.cost, moneyScale),
    standaloneCosts: summary.standaloneCosts.map((cost) => inUnits(cost, moneyScale)),
    grandUnitCosts: grandCoalition.plan.map(({ unitCost }) => inUnits(unitCost, moneyScale / quantityScale)),
    consolidation: consolidation && scaleConsolidation(consolidation, moneyScale),
  };
}

export function scaleConsolidation(
  { periods, sharedSetupCost }: Consolidation,
  moneyScale: bigint,
): Totals['consolidation'] {
  return { periods: periodIndexes(periods), sharedSetupCost: inUnits(sharedSetupCost, moneyScale) };
}

function inUnits(amount: Exact, scale: bigint): bigint {
  const [numerator, denominator] = toRatio(amount);
  return (numerator * scale) / denominator;
}
