import { currencyDecimals } from '../numbers/currency.js';
import { formatAmount, SHARE_DECIMALS, toDecimal } from '../numbers/decimal.js';
import type { Exact } from '../numbers/exact.js';
import { roundShares } from '../numbers/round-shares.js';
import { differenceOf, savingsRate } from '../numbers/savings.js';
import type { Allocation, Summary } from '../results.js';

/** A share as the API and the reports show it. */
export interface ReportedShare {
  readonly firm: string;
  readonly amount: string;
  /** Null for an estimate. */
  readonly fraction: Exact | null;
  /** Null unless it is an estimate. */
  readonly standardError: number | null;
  readonly rounded: string;
  readonly standaloneCost: string;
  readonly savings: string;
  readonly savingsRate: string | null;
}

export function reportShares(
  labels: { readonly currency: string | null; readonly firms: readonly { readonly name: string }[] },
  summary: Summary,
  { shares, standardErrors }: Allocation,
): ReportedShare[] {
  const rounded = roundShares(shares, currencyDecimals(labels.currency));
  return shares.map((share, firm) => ({
    firm: labels.firms[firm].name,
    amount: toDecimal(share, SHARE_DECIMALS),
    fraction: standardErrors ? null : share,
    standardError: standardErrors?.[firm] ?? null,
    rounded: rounded[firm],
    standaloneCost: formatAmount(summary.standaloneCosts[firm]),
    savings: differenceOf(summary.standaloneCosts[firm], share),
    savingsRate: savingsRate(summary.standaloneCosts[firm], share),
  }));
}
