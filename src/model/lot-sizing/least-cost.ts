import { optimalPlan } from './optimal-plan.js';
import type { BacklogRule, LotSizingProblem } from './situation.js';

/** The cost of an optimal plan. */
export function leastCost(problem: LotSizingProblem, rule: BacklogRule): bigint {
  return optimalPlan(problem, rule).cost;
}
