import { lowestTerms, sum, toAmounts } from './amounts.js';
import { decimalToExact, formatAmount, SHARE_DECIMALS, toDecimal } from './decimal.js';
import { toRatio, type Exact } from './exact.js';

// Shares can have denominators thousands of digits long, so these round without reducing to lowest terms.

export function differenceOf(left: Exact, right: Exact): string {
  const [[a, b], [c, d]] = [toRatio(left), toRatio(right)];
  return toDecimal(`${a * d - c * b}/${b * d}`, SHARE_DECIMALS);
}

/** The part of the stand-alone cost that is saved. Null where that cost is zero. */
export function savingsRate(standaloneCost: Exact, cost: Exact): string | null {
  const [[a, b], [c, d]] = [toRatio(standaloneCost), toRatio(cost)];
  return a === 0n ? null : toDecimal(`${a * d - c * b}/${a * d}`, SHARE_DECIMALS);
}

export function totalOf(decimals: readonly string[]): string {
  const { numerators, denominator } = toAmounts(decimals.map((decimal) => decimalToExact(decimal) as Exact));
  return formatAmount(lowestTerms(sum(numerators), denominator));
}
