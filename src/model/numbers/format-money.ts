import { currencyDecimals } from './currency.js';
import { roundHalfEven } from './decimal.js';
import { toRatio, type Exact } from './exact.js';
import { magnitude } from './gcd.js';

const GROUPED = new Intl.NumberFormat('en-US');

/**
 * Writes an amount for people, such as `1,204.50 EUR`. One below the currency's smallest unit gets two
 * significant digits, so that only zero reads as zero.
 */
export function formatMoney(amount: Exact, currency?: string | null): string {
  const [numerator, denominator] = toRatio(amount);
  const size = magnitude(numerator);
  const usualPlaces = currencyDecimals(currency);
  const isTiny = size > 0n && size * 10n ** BigInt(usualPlaces) < denominator;
  const places = isTiny ? String(denominator / size).length + 1 : usualPlaces;

  const scale = 10n ** BigInt(places);
  const units = roundHalfEven([size * scale, denominator]);
  const decimals = String(scale + (units % scale)).slice(1);
  const shown = isTiny ? decimals.replace(/0+$/, '') : decimals;
  const whole = GROUPED.format(units / scale);
  return `${numerator < 0n ? '-' : ''}${whole}${shown && `.${shown}`}${currency ? ` ${currency}` : ''}`;
}
