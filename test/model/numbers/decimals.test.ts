import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { currencyDecimals, isCurrency } from '../../../src/model/numbers/currency.js';
import { decimalToExact, formatAmount, toDecimal } from '../../../src/model/numbers/decimal.js';
import { formatMoney } from '../../../src/model/numbers/format-money.js';
import { parseInputValue } from '../../../src/model/numbers/input-value.js';
import { exact, forAll, fraction } from '../support.js';

describe('reading a decimal', () => {
  test.each([
    ['12', '12'],
    ['-0.50', '-1/2'],
    ['+.25', '1/4'],
    ['3.', '3'],
    ['1e-7', '1/10000000'],
    ['1.5E3', '1500'],
    ['-0', '0'],
  ])('%s is %s', (text, value) => expect(decimalToExact(text)).toBe(value));

  test.each(['', '.', '-', 'e5', '1e', '1,5', '0x10', 'NaN', 'Infinity', '1e1000', '1'.repeat(101)])(
    '%j is none',
    (text) => {
      expect(decimalToExact(text)).toBeNull();
    },
  );
});

describe('an input value', () => {
  test.each([
    ['007.500', '7.5'],
    [' 3 ', '3'],
    [0.1 + 0.2, '0.3'],
    [1e12, '1000000000000'],
    [1e-6, '0.000001'],
    ['1.0000005', '1'],
    ['1.0000015', '1.000002'],
    ['1.00000050001', '1.000001'],
    ['0.0005005', '0.0005'],
    [5e-17, '0'],
    [-5e-17, '0'],
  ])('%j is kept as %s', (input, value) => expect(parseInputValue(input)).toEqual({ value }));

  test.each([
    ['0.0004995', 'larger unit'],
    ['0.0000004', 'larger unit'],
    ['1e-12', 'larger unit'],
    ['-0.01', 'negative'],
    [NaN, 'not a decimal'],
    [Infinity, 'not a decimal'],
    ['1000000000000.000001', 'limit of 10^12'],
  ])('%j is refused: %s', (input, words) => {
    expect(parseInputValue(input)).toMatchObject({ fault: expect.stringContaining(words) });
  });

  test('is the nearest millionth, the even one on a tie, unless that moves it by over 0.1%', () =>
    forAll(fc.oneof(fc.nat(10_000), fc.nat(2e9)), 2000, (tenMillionths) => {
      const [floor, rest] = [Math.floor(tenMillionths / 10), tenMillionths % 10];
      const millionths = floor + (rest > 5 || (rest === 5 && floor % 2 === 1) ? 1 : 0);
      const reading = parseInputValue(`${tenMillionths}e-7`);
      const isTooFar = Math.abs(10 * millionths - tenMillionths) * 1000 > tenMillionths;
      expect('value' in reading ? exact(reading.value) : null).toBe(
        isTooFar ? null : fraction(millionths).div(1e6).toFraction(),
      );
    }));
});

describe('writing an amount', () => {
  test.each([
    ['5/2', 0, '2'],
    ['7/2', 0, '4'],
    ['-5/2', 0, '-2'],
    ['-1/1000', 2, '0'],
    ['58/3', 2, '19.33'],
    ['100', 2, '100'],
  ])('%s to %d decimals is %s', (value, places, text) => expect(toDecimal(value, places)).toBe(text));

  test.each([
    ['58/3', '19.333333333'],
    ['1/1000000000000', '0.000000000001'],
    ['-1/30000000000', '-0.0000000000333'],
  ])('%s is %s in the API', (value, text) => expect(formatAmount(value)).toBe(text));

  test.each([
    ['2409/2', 'EUR', '1,204.50 EUR'],
    ['-2409/2', 'JPY', '-1,204 JPY'],
    ['1/3', 'KWD', '0.333 KWD'],
    ['1/800', null, '0.0012'],
    ['0', null, '0.00'],
  ])('%s in %s is %s for people', (value, currency, text) => expect(formatMoney(value, currency)).toBe(text));
});

test('currencies have their ISO 4217 decimals', () => {
  expect(['EUR', 'JPY', 'KWD', 'CLF', null].map(currencyDecimals)).toEqual([2, 0, 3, 4, 2]);
  expect(['EUR', 'CLF', 'eur', 'ABC'].map(isCurrency)).toEqual([true, true, false, false]);
});
