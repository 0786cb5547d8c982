import { describe, expect, test } from '@jest/globals';
import Fraction from 'fraction.js';
import { InputError } from '../../../src/model/input-error.js';
import type { AllocationMethod } from '../../../src/model/methods.js';
import { closePeriods } from '../../../src/model/settlement/close-periods.js';
import { findOrders } from '../../../src/model/settlement/order-book.js';
import { settle } from '../../../src/model/settlement/settle.js';
import { buyingCases, caseNamed } from '../../support/cases.js';

const exact = (amounts: readonly string[]) => amounts.map((amount) => new Fraction(amount).toFraction());

describe.each(buyingCases)('the case $name', ({ name, scenario, expected }) => {
  test('has its known outlays', () => {
    expect(exact(findOrders(scenario).outlays)).toEqual(exact(expected.outlay));
  });

  if (name === 'awaited') {
    test('cannot be closed', () => expect(closePeriods(scenario, { count: 1 })).rejects.toThrow('awaited'));
    return;
  }
  const { count, outlay, instalments, after } = expected.closing;
  test.each(Object.keys(instalments) as AllocationMethod[])(
    'closes to its known values under %s',
    async (method) => {
      const closing = await closePeriods(scenario, { count, method });
      expect(exact(closing.outlays)).toEqual(exact(outlay));
      expect(closing.instalments).toEqual(exact(instalments[method]));
      expect(closing.next.firms).toMatchObject(after.map((products) => ({ products })));
    },
  );
});

test('debtors are matched with creditors in firm order', () => {
  const outlays = ['0', '30', '0', '0', '20.004'];
  const book = { outlays, goods: outlays, carriedBacklogCosts: outlays.map(() => '0') };
  expect(settle(book, ['20', '0', '0', '30', '1/250'], 2).transfers).toEqual([
    { from: 0, to: 1, amount: '20' },
    { from: 3, to: 1, amount: '10' },
    { from: 3, to: 4, amount: '20' },
  ]);
});

test('bad arguments are input errors', async () => {
  const { scenario } = caseNamed('worked');
  const book = findOrders(scenario);
  expect(() => settle(book, ['1', '1', '1'], 2)).toThrow('add up to 3');
  expect(() => settle(book, ['1755'], 2)).toThrow(InputError);
  expect(() => settle(book, ['1755', '0', 'x'], 2)).toThrow(InputError);
  expect(() => settle(book, ['1755', '0', '0'], -1)).toThrow(InputError);
  expect(settle(book, [792.5, '550', '825/2']).total).toBe('1755');
  for (const options of [
    { count: 0 },
    { count: 5 },
    { count: 1.5 },
    { count: 1, method: 'NEGOTIATED' },
    { count: 1, method: 'SHAPLEY', depth: 'FAST' },
    { count: 1, method: 'NUCLEOLUS', depth: 'FAST' },
  ] as const)
    await expect(closePeriods(scenario, options)).rejects.toThrow(InputError);
});
