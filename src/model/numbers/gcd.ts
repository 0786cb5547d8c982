/** Below this, Euclid's steps are cheap enough to take one by one. */
const LONG = 1n << 128n;

/** Keeps every sum and product of the simulated steps exact in a double. */
const LEADING_BITS = 50;

/**
 * The greatest common divisor, by Lehmer's method (Knuth, TAOCP 4.5.2, Algorithm L). Period prices bring
 * numbers of thousands of digits, on which Fraction's plain Euclid is many times slower.
 */
export function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [magnitude(first), magnitude(second)];
  if (a < b) [a, b] = [b, a];
  let shift = b < LONG ? 0 : a.toString(16).length * 4;
  while (b >= LONG) {
    shift = leadingShift(a, shift);
    const [p, q, r, s] = leadingSteps(Number(a >> BigInt(shift)), Number(b >> BigInt(shift)));
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : a * (b / gcd(a, b));
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The shift that leaves LEADING_BITS of the value, searched downwards from one that leaves no more. */
function leadingShift(value: bigint, from: number): number {
  let shift = from;
  while (value >> BigInt(shift) === 0n) shift -= LEADING_BITS;
  return shift + Number(value >> BigInt(shift)).toString(2).length - LEADING_BITS;
}

/** The matrix of as many of Euclid's steps as the leading bits decide. */
function leadingSteps(x: number, y: number): [number, number, number, number] {
  let [p, q, r, s] = [1, 0, 0, 1];
  while (y + r !== 0 && y + s !== 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
  }
  return [p, q, r, s];
}
