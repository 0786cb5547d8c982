import { costIn, solveAlone } from './kernel/solve-blocks.js';
import type { BacklogRule, LotSizingProblem } from './situation.js';

/** The cost of an optimal plan. */
export function leastCost(problem: LotSizingProblem, rule: BacklogRule): bigint {
  return solveAlone(problem, rule, false, (block) => costIn(block, 0));
}
