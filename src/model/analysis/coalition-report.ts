import { sharedSetupCost, variableCostGap } from '../consolidation/cost-gaps.js';
import { optimalPlan } from '../lot-sizing/optimal-plan.js';
import { planDetails } from '../lot-sizing/plan-details.js';
import type { Plan } from '../lot-sizing/plan.js';
import { pool } from '../lot-sizing/pool.js';
import type { LotSizingProblem, Situation } from '../lot-sizing/situation.js';
import { lowestTerms, sum } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import type { CoalitionReport, Members } from '../results.js';
import type { Totals } from './totals.js';

export type PlanReport = Pick<CoalitionReport, 'cost' | 'breakdown' | 'orderPeriods' | 'plan'>;

export function reportCoalition(situation: Situation, totals: Totals, members: Members): CoalitionReport {
  const problem = pool(situation, members);
  const plan = optimalPlan(problem, situation.backlogRule);
  const money = (amount: bigint): Exact => lowestTerms(amount, situation.moneyScale);
  const { consolidation } = totals;
  return {
    members,
    ...reportPlan(situation, problem, plan),
    standaloneCost: money(sum(members.map((firm) => totals.standaloneCosts[firm]))),
    variableCostGap: money(variableCostGap(problem, plan, totals.grandUnitCosts)),
    fixedCostGap:
      consolidation &&
      money(consolidation.sharedSetupCost - sharedSetupCost(problem, plan, consolidation.periods)),
  };
}

/** A plan in the caller's units, with periods numbered from 1. */
export function reportPlan(situation: Situation, problem: LotSizingProblem, plan: Plan): PlanReport {
  const { moneyScale, quantityScale } = situation;
  const money = (amount: bigint): Exact => lowestTerms(amount, moneyScale);
  const quantity = (amount: bigint): Exact => lowestTerms(amount, quantityScale);
  const { breakdown, periods } = planDetails(problem, situation.backlogRule, plan);
  return {
    cost: money(plan.cost),
    breakdown: {
      setup: money(breakdown.setup),
      purchase: money(breakdown.purchase),
      holding: money(breakdown.holding),
      backlog: money(breakdown.backlog),
    },
    orderPeriods: plan.orderPeriods.map((period) => period + 1),
    plan: plan.servedFrom.map((orderPeriod, period) => ({
      period: period + 1,
      demand: quantity(problem.demand[period]),
      orderQuantity: quantity(periods[period].orderQuantity),
      endingInventory: quantity(periods[period].endingInventory),
      endingBacklog: quantity(periods[period].endingBacklog),
      servedFrom: orderPeriod === null ? null : orderPeriod + 1,
      unitCost: money(plan.unitCosts[period] * quantityScale),
    })),
  };
}
