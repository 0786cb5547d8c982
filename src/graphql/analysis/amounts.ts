import { formatAmount } from '../../model/numbers/decimal.js';
import { toExact, toFraction, type Exact } from '../../model/numbers/exact.js';

/** Costs are decimals, so their difference is written in full. */
export function costDifference(left: Exact, right: Exact): string {
  return formatAmount(toExact(toFraction(left).sub(toFraction(right))));
}

export function formatIfKnown(amount: Exact | null | undefined): string | null {
  return amount == null ? null : formatAmount(amount);
}
