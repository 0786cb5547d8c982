import type { LotSizingProblem, ProductSituation } from './situation.js';
import { firmAt, volumeOf } from './tiers.js';

/** A coalition's problem: its members' demand added up, at the lowest costs that its volume earns in each period. */
export function pool(
  product: ProductSituation,
  members: readonly number[],
  volume: bigint = volumeOf(product, members),
): LotSizingProblem {
  if (members.length === 0) return emptyProblem(product);
  return members.map((member) => firmAt(product, member, volume)).reduce(poolPair);
}

/** The problem of a coalition with no buyer. It offers no terms, so it must not be pooled with another. */
export function emptyProblem({ periodCount, leadTime }: ProductSituation): LotSizingProblem {
  const zeros = new Array<bigint>(periodCount).fill(0n);
  return {
    leadTime,
    demand: zeros,
    setupCost: zeros,
    purchaseCost: zeros,
    holdingCost: zeros,
    backlogCost: zeros,
  };
}

export function poolPair(one: LotSizingProblem, other: LotSizingProblem): LotSizingProblem {
  const demand = one.demand.slice();
  for (let period = 0; period < demand.length; period++) demand[period] += other.demand[period];
  return {
    leadTime: one.leadTime,
    demand,
    setupCost: lowest(one.setupCost, other.setupCost),
    purchaseCost: lowest(one.purchaseCost, other.purchaseCost),
    holdingCost: lowest(one.holdingCost, other.holdingCost),
    backlogCost: lowest(one.backlogCost, other.backlogCost),
  };
}

/** Copies only on a change: one more firm seldom lowers a large coalition's costs. */
export function lowest(one: readonly bigint[], other: readonly bigint[]): readonly bigint[] {
  let lowered: bigint[] | undefined;
  for (let period = 0; period < one.length; period++) {
    if (other[period] < one[period]) (lowered ??= one.slice())[period] = other[period];
  }
  return lowered ?? one;
}
