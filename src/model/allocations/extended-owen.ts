import type { ConsolidatedPeriod, Members } from '../results.js';
import { optimalPlan } from '../lot-sizing/optimal-plan.js';
import { pool } from '../lot-sizing/pool.js';
import type { Situation } from '../lot-sizing/situation.js';
import { lowestTerms, sum, toAmounts, type Amounts } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import { lcm } from '../numbers/gcd.js';

/**
 * For each member, what it pays in each period inside its coalition: its demand at the plan's unit costs, and an
 * equal part of each consolidated setup that it shares. Weights (the paper's α) divide the other setups.
 * Without them those stay unpaid, which makes this the scheme of Theorem 5.5.
 */
export function owenCharges(
  situation: Situation,
  consolidated: readonly ConsolidatedPeriod[],
  members: Members,
  weights: readonly Exact[] | null,
): Amounts[] {
  const problem = pool(situation, members);
  const plan = optimalPlan(problem, situation.backlogRule);

  // For each period, the parts in which the members bear its setup cost.
  const setupParts = new Map<number, readonly bigint[]>();
  if (weights) {
    const { numerators } = toAmounts(weights);
    for (const period of plan.orderPeriods) setupParts.set(period, numerators);
  }
  for (const { period, forcedBy, sharedBy } of consolidated) {
    if (!forcedBy.some((firm) => members.includes(firm))) continue;
    setupParts.set(
      period - 1,
      members.map((firm) => (sharedBy.includes(firm) ? 1n : 0n)),
    );
  }

  const common = [...setupParts.values()].map(sum).reduce(lcm, 1n);
  return members.map((firm, position) => ({
    numerators: situation.firms[firm].demand.map((quantity, period) => {
      const parts = setupParts.get(period);
      const setup = parts ? problem.setupCost[period] * parts[position] * (common / sum(parts)) : 0n;
      return quantity * plan.unitCosts[period] * common + setup;
    }),
    denominator: common * situation.moneyScale,
  }));
}

/** The same, added up over the periods. With every firm and weights, this is the extended Owen point. */
export function owenShares(...terms: Parameters<typeof owenCharges>): Exact[] {
  return owenCharges(...terms).map(({ numerators, denominator }) =>
    lowestTerms(sum(numerators), denominator),
  );
}

export function equalWeights(situation: Situation): Exact[] {
  return situation.firms.map(() => '1');
}
