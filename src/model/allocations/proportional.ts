import { sum, type Amounts } from '../numbers/amounts.js';

/** Splits a cost in proportion to sizes. They add up to zero only where the cost is zero, and then nobody pays. */
export function proportionalShares(cost: bigint, moneyScale: bigint, sizes: readonly bigint[]): Amounts {
  return { numerators: sizes.map((size) => size * cost), denominator: (sum(sizes) || 1n) * moneyScale };
}
