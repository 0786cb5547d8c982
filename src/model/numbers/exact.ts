import Fraction from 'fraction.js';

/** A rational number as text in lowest terms, such as `7` or `-58/3`. It survives JSON and thread boundaries. */
export type Exact = string;

/** Text that `toRatio` can read. */
export const WHOLE_OR_FRACTION = /^-?\d+(?:\/0*[1-9]\d*)?$/;

/** A numerator and a positive denominator. Unlike a Fraction, it costs no reduction to build. */
export type Ratio = readonly [numerator: bigint, denominator: bigint];

export function toExact(value: Fraction): Exact {
  const numerator = value.s * value.n;
  return value.d === 1n ? String(numerator) : `${numerator}/${value.d}`;
}

export function toRatio(value: Exact): Ratio {
  const [numerator, denominator = '1'] = value.split('/');
  return [BigInt(numerator), BigInt(denominator)];
}

export function toFraction(value: Exact): Fraction {
  return new Fraction(...toRatio(value));
}
