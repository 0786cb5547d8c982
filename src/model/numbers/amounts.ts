import { toRatio, type Exact } from './exact.js';
import { gcd, lcm } from './gcd.js';

/** Rationals over one positive denominator, so that they add up and compare without being reduced. */
export interface Amounts {
  readonly numerators: readonly bigint[];
  readonly denominator: bigint;
}

export function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

export function dot(left: readonly bigint[], right: readonly bigint[]): bigint {
  return left.reduce((total, value, index) => (value === 0n ? total : total + value * right[index]), 0n);
}

export function compare(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The denominator must be positive. */
export function lowestTerms(numerator: bigint, denominator: bigint): Exact {
  const divisor = gcd(numerator, denominator);
  return divisor === denominator
    ? String(numerator / divisor)
    : `${numerator / divisor}/${denominator / divisor}`;
}

export function toAmounts(values: readonly Exact[]): Amounts {
  const ratios = values.map(toRatio);
  const denominator = ratios.reduce((common, [, own]) => lcm(common, own), 1n);
  return { numerators: ratios.map(([numerator, own]) => numerator * (denominator / own)), denominator };
}

export function toExacts({ numerators, denominator }: Amounts): Exact[] {
  return numerators.map((numerator) => lowestTerms(numerator, denominator));
}
