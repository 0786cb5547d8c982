import { invariant } from '../invariant.js';
import type { LotSizingProblem, Situation } from './situation.js';

/** A coalition's problem: its members' demand added up, at the lowest of their costs in each period. */
export function pool(situation: Situation, members: readonly number[]): LotSizingProblem {
  invariant(members.length > 0, 'a coalition has at least one member');
  return members.map((member) => situation.firms[member]).reduce(poolPair);
}

export function poolPair(one: LotSizingProblem, other: LotSizingProblem): LotSizingProblem {
  const demand = one.demand.slice();
  for (let period = 0; period < demand.length; period++) demand[period] += other.demand[period];
  return {
    demand,
    setupCost: lowest(one.setupCost, other.setupCost),
    purchaseCost: lowest(one.purchaseCost, other.purchaseCost),
    holdingCost: lowest(one.holdingCost, other.holdingCost),
    backlogCost: lowest(one.backlogCost, other.backlogCost),
  };
}

/** Copies only on a change: one more firm seldom lowers a large coalition's costs. */
function lowest(one: readonly bigint[], other: readonly bigint[]): readonly bigint[] {
  let lowered: bigint[] | undefined;
  for (let period = 0; period < one.length; period++) {
    if (other[period] < one[period]) (lowered ??= one.slice())[period] = other[period];
  }
  return lowered ?? one;
}
