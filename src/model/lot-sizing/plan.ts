import { invariant } from '../invariant.js';
import type { BacklogRule, LotSizingProblem } from './situation.js';
import { unitCostOf } from './unit-cost.js';

/** Periods count from 0. */
export interface Plan {
  readonly cost: bigint;
  /** Ascending: the paper's T(S). */
  readonly orderPeriods: number[];
  /** For each period, the one whose order serves it: null without demand. */
  readonly servedFrom: (number | null)[];
  /** For each period, what a unit of its demand costs, or 0 without demand: the paper's P(S). */
  readonly unitCosts: bigint[];
}

/** Places the given orders, and serves each demand from its cheapest one: the earliest on a tie. */
export function planWithOrders(problem: LotSizingProblem, rule: BacklogRule, orderPeriods: number[]): Plan {
  const unitCost = unitCostOf(problem, rule);
  const servedFrom = problem.demand.map((): number | null => null);
  const unitCosts = problem.demand.map(() => 0n);
  let cost = orderPeriods.reduce((sum, period) => sum + problem.setupCost[period], 0n);

  problem.demand.forEach((quantity, period) => {
    if (quantity === 0n) return;
    for (const orderPeriod of orderPeriods) {
      const offer = unitCost(orderPeriod, period);
      if (offer === null || (servedFrom[period] !== null && offer >= unitCosts[period])) continue;
      servedFrom[period] = orderPeriod;
      unitCosts[period] = offer;
    }
    invariant(servedFrom[period] !== null, 'some order serves each demand');
    cost += quantity * unitCosts[period];
  });
  return { cost, orderPeriods, servedFrom, unitCosts };
}
