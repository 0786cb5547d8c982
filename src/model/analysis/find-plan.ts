import type { SituationInput } from '../lot-sizing/create-situation.js';
import { optimalPlan } from '../lot-sizing/optimal-plan.js';
import { pool } from '../lot-sizing/pool.js';
import { validateSituation } from './arguments.js';
import { reportPlan, type PlanReport } from './coalition-report.js';

/** The cheapest plan for the firms together, without splitting its cost. For one firm, this is plain lot-sizing. */
export function findPlan(input: SituationInput): PlanReport {
  const situation = validateSituation(input);
  const problem = pool(situation, [...situation.firms.keys()]);
  return reportPlan(situation, problem, optimalPlan(problem, situation.backlogRule));
}
