import { magnitude } from './gcd.js';

/** Rounds down. The divisor must be positive. */
export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend < 0n && quotient * divisor !== dividend ? quotient - 1n : quotient;
}

export function ceilDivide(dividend: bigint, divisor: bigint): bigint {
  return -floorDivide(-dividend, divisor);
}

const FRACTION_BITS = 128;
const WITHIN_DOUBLES = 1n << 1000n;

/** The quotient as a double, within a relative 2^-51 plus 2^-128, however long the two numbers are. */
export function roughQuotient(dividend: bigint, divisor: bigint): number {
  if (magnitude(dividend) < WITHIN_DOUBLES && divisor < WITHIN_DOUBLES)
    return Number(dividend) / Number(divisor);
  return Number((dividend << BigInt(FRACTION_BITS)) / divisor) * 2 ** -FRACTION_BITS;
}
