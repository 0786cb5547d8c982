import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { gcd } from '../../../src/model/numbers/gcd.js';
import { forAll } from '../support.js';

function euclid(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

test('Lehmer’s method agrees with Euclid’s on numbers of any length', () => {
  const number = fc
    .constantFrom(3n, 60n, 130n, 700n, 2000n)
    .chain((bits) => fc.bigInt(-(1n << bits), 1n << bits));
  return forAll(fc.tuple(number, number, number), 500, ([a, b, common]) => {
    expect(gcd(a * common, b * common)).toBe(euclid(a * common, b * common));
  });
});
