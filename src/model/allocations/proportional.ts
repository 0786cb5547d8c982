import { sum, toExacts } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';

/** Splits a cost in proportion to sizes. They are all zero only where the cost is, and then nobody pays. */
export function proportionalShares(cost: bigint, moneyScale: bigint, sizes: readonly bigint[]): Exact[] {
  return toExacts({
    numerators: sizes.map((size) => size * cost),
    denominator: (sum(sizes) || 1n) * moneyScale,
  });
}
