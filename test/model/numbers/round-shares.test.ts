import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { toDecimal } from '../../../src/model/numbers/decimal.js';
import { roundShares } from '../../../src/model/numbers/round-shares.js';
import { exact, forAll, fraction, total } from '../support.js';

test('the largest remainders go up, the earliest on a tie', () => {
  expect(roundShares(['100/3', '100/3', '100/3'], 2)).toEqual(['33.34', '33.33', '33.33']);
  expect(roundShares(['-2/3', '25/3', '43/3'], 0)).toEqual(['0', '8', '14']);
  expect(roundShares(['1/5', '7/10', '1/10'], 0)).toEqual(['0', '1', '0']);
});

test('a total at a tie goes to the even unit', () => {
  expect(roundShares(['1/3', '1/6'], 0)).toEqual(['0', '0']);
  expect(roundShares(['4/3', '1/6'], 0)).toEqual(['2', '0']);
});

test('rounded shares add up to the rounded total, and each moves by less than a unit', () => {
  const share = fc
    .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 12 }))
    .map((ratio) => exact(ratio.join('/')));
  return forAll(fc.tuple(fc.array(share, { minLength: 1 }), fc.nat(3)), 500, ([shares, places]) => {
    const rounded = roundShares(shares, places);
    expect(total(rounded)).toBe(exact(toDecimal(total(shares), places)));
    rounded.forEach((value, firm) =>
      expect(
        fraction(value)
          .sub(shares[firm])
          .abs()
          .mul(10 ** places)
          .lt(1),
      ).toBe(true),
    );
  });
});
