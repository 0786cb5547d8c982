import { optimalPlan } from './optimal-plan.js';
import type { Plan } from './plan.js';
import { pool } from './pool.js';
import type { LotSizingProblem, Situation } from './situation.js';

/** Returns true to end the walk. Bit i of the mask stands for firm i. */
export type PlanVisitor = (mask: number, plan: Plan, problem: LotSizingProblem) => boolean | void;

/** Visits every coalition's canonical plan and pooled problem, by ascending mask. */
export function forEachPlan(situation: Situation, visit: PlanVisitor): void {
  const firms = [...situation.firms.keys()];
  for (let mask = 1; mask < 2 ** firms.length; mask++) {
    const problem = pool(
      situation,
      firms.filter((firm) => (mask >> firm) & 1),
    );
    if (visit(mask, optimalPlan(problem, situation.backlogRule), problem) === true) return;
  }
}
