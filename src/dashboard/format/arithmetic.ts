import Fraction from 'fraction.js';

const MOST_DECIMALS = 20;

/** Exact for decimals. A fraction such as 1/3 is cut off after twenty places. */
function toDecimal(value: Fraction): string {
  return value.round(MOST_DECIMALS).toString(MOST_DECIMALS);
}

export function difference(left: string, right: string): string {
  return toDecimal(new Fraction(left).sub(right));
}

/** Rounded to the six decimals that an input may have. */
export function changeByPercent(value: string, percent: string): string {
  return toDecimal(new Fraction(percent).div(100).add(1).mul(value).round(6));
}

/** What the parts lack to make the total, as a decimal and as an exact fraction. */
export function remainder(total: string, parts: readonly string[]): { amount: string; fraction: string } {
  const rest = parts.reduce((left, part) => left.sub(part), new Fraction(total));
  return { amount: toDecimal(rest.round(12)), fraction: rest.toFraction() };
}
