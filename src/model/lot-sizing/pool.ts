import { invariant } from '../invariant.js';
import type { LotSizingProblem, Situation } from './situation.js';

/** A coalition's problem: its members' demand added up, at the lowest of their costs in each period. */
export function pool(situation: Situation, members: readonly number[]): LotSizingProblem {
  invariant(members.length > 0, 'a coalition has at least one member');
  return members.map((member) => situation.firms[member]).reduce(poolPair);
}

export function poolPair(one: LotSizingProblem, other: LotSizingProblem): LotSizingProblem {
  return {
    demand: one.demand.map((quantity, period) => quantity + other.demand[period]),
    setupCost: lowest(one.setupCost, other.setupCost),
    purchaseCost: lowest(one.purchaseCost, other.purchaseCost),
    holdingCost: lowest(one.holdingCost, other.holdingCost),
    backlogCost: lowest(one.backlogCost, other.backlogCost),
  };
}

function lowest(one: readonly bigint[], other: readonly bigint[]): bigint[] {
  return one.map((cost, period) => (other[period] < cost ? other[period] : cost));
}
