import Fraction from 'fraction.js';
import type { Amounts } from '../../numbers/amounts.js';

/** coefficients · point ≤ bound, or = bound among equalities. Missing coefficients at the end are zero. */
export interface Row {
  readonly coefficients: readonly bigint[];
  readonly bound: Fraction;
  /** Present where the row is one of a variable's two limits. */
  readonly limit?: { readonly variable: number; readonly side: keyof Variable };
}

export interface Variable {
  readonly least: bigint;
  readonly most: bigint;
}

export interface LinearProgram {
  readonly variables: readonly Variable[];
  /** Linearly independent. */
  readonly equalities: readonly Row[];
  readonly rows: readonly Row[];
}

export interface Optimum {
  readonly point: Amounts;
  /** The rows that fix the point. With more rows added, they are still a start for the dual simplex method. */
  readonly basis: readonly Row[];
  /** The rows with a dual above zero. The optimal points are just the feasible ones at which these are tight. */
  readonly binding: readonly Row[];
}

/** Coefficients by the position of their variable. */
export type Terms = Readonly<Record<number, bigint>>;

export function coefficientsOf(terms: Terms): bigint[] {
  const coefficients: bigint[] = [];
  for (const key in terms) {
    const variable = Number(key);
    while (coefficients.length < variable) coefficients.push(0n);
    coefficients.push(terms[variable]);
  }
  return coefficients;
}

export function rowOf(terms: Terms, numerator: bigint, denominator = 1n): Row {
  return { coefficients: coefficientsOf(terms), bound: new Fraction(numerator, denominator) };
}

export function limitRow(variables: readonly Variable[], variable: number, side: keyof Variable): Row {
  const sign = side === 'most' ? 1n : -1n;
  return { ...rowOf({ [variable]: sign }, sign * variables[variable][side]), limit: { variable, side } };
}
