import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { analyse } from '../../../src/model/analysis/analyse.js';
import type { AllocationMethod } from '../../../src/model/methods.js';
import { closePeriods } from '../../../src/model/settlement/close-periods.js';
import { findOrders } from '../../../src/model/settlement/order-book.js';
import { ownOrders } from '../../../src/model/settlement/own-part.js';
import { settle } from '../../../src/model/settlement/settle.js';
import type { OrderBook, Settlement } from '../../../src/model/settlement/types.js';
import { buyingInputs } from '../../support/arbitraries.js';
import { bruteForceGame, exact, forAll, fraction, total } from '../support.js';

/** With no awaited firm, and no sum that could outgrow the limit on a value. */
const closable = buyingInputs({ minPeriods: 2, kinds: ['ties', 'sparse', 'ordinary', 'decimals', 'large'] })
  .map((input) => ({ ...input, firms: input.firms.filter(({ products }) => products.length > 0) }))
  .filter(({ firms }) => firms.length > 0);

/** Where backlog is allowed, a closing can bring an open order within the lead time, and so change net demand. */
const withoutLateOpenOrders = closable.map((input) => ({
  ...input,
  firms: input.firms.map(({ products }) => ({
    products: products.map((values) => {
      const { leadTime } = input.products.find(({ name }) => name === values.product);
      const isKept = ({ period }) =>
        input.backlogRule === 'FORBIDDEN' || leadTime === 0 || period <= leadTime;
      return { ...values, openOrders: values.openOrders.filter(isKept) };
    }),
  })),
}));

const counts = fc.integer({ min: 1, max: 4 });

function expectCleared({ total: sum, accounts, transfers }: Settlement) {
  expect(total(accounts.map(({ share }) => share))).toBe(exact(sum));
  expect(total(accounts.map(({ outlay }) => outlay))).toBe(exact(sum));
  expect(total(accounts.map(({ balance }) => balance))).toBe('0');
  expect(transfers.length).toBeLessThan(accounts.length);
  expect(transfers.filter(({ amount }) => fraction(amount).lte(0))).toEqual([]);
  accounts.forEach(({ share, outlay, balance, goods, adjustment }, firm) => {
    const paid = transfers.map(({ from, to, amount }) =>
      from === firm ? amount : to === firm ? `-${amount}` : 0,
    );
    expect(total(paid)).toBe(exact(balance));
    expect(total([outlay, balance])).toBe(exact(share));
    expect(total([goods, adjustment])).toBe(exact(share));
  });
}

/** A firm can work out its outlay from its own part of the orders. */
function expectOutlaysExplained({ orders, outlays, carriedBacklogCosts }: OrderBook) {
  outlays.forEach((outlay, firm) => {
    const costs = ownOrders(orders, firm).flatMap(({ setupCost, purchaseCost, storage, backlog }) => [
      setupCost ?? 0,
      purchaseCost ?? 0,
      ...[...storage, ...backlog].map(({ cost }) => cost),
    ]);
    expect(total([...costs, carriedBacklogCosts[firm]])).toBe(exact(outlay));
  });
}

test('the orders deliver every net demand at the least cost, and the transfers clear the balances', () =>
  forAll(fc.tuple(buyingInputs(), fc.constantFrom(0, 2, 3)), 80, async ([input, places]) => {
    const book = findOrders(input);
    const analysis = await analyse(input);
    expect(total(book.outlays)).toBe(bruteForceGame(input).totalCost);
    expect(total(book.goods)).toBe(total(book.outlays));
    expectOutlaysExplained(book);
    for (const {
      product,
      placedIn,
      arrivesIn,
      quantity,
      unitPrice,
      purchaseCost,
      deliveries,
    } of book.orders) {
      expect([placedIn >= 1, arrivesIn - placedIn]).toEqual([true, input.products[product].leadTime]);
      expect(total(deliveries.map((delivery) => delivery.quantity))).toBe(exact(quantity));
      expect(fraction(quantity).mul(unitPrice).toFraction()).toBe(exact(purchaseCost));
    }
    for (const firm of input.firms.keys()) {
      for (const { product, netDemand } of analysis.stock(firm)) {
        const own = ownOrders(book.orders, firm).filter((order) => order.product === product);
        expect(total(own.flatMap(({ deliveries }) => deliveries.map(({ quantity }) => quantity)))).toBe(
          total(netDemand),
        );
      }
    }
    for (const { shares } of analysis.summary.allocations) expectCleared(settle(book, shares, places));
  }));

test("a closing's outlay is the total cost less the remainder's, and its transfers clear the balances", () =>
  forAll(fc.tuple(closable, counts), 80, async ([input, count]) => {
    const closing = await closePeriods(input, { count: Math.min(count, input.periods.length) });
    expect(total([...closing.outlays, closing.remainder.cost])).toBe(bruteForceGame(input).totalCost);
    expect(total(closing.instalments)).toBe(total(closing.outlays));
    expectOutlaysExplained(closing);
    expectCleared(closing.settlement);
  }));

const METHODS: AllocationMethod[] = [
  'NUCLEOLUS',
  'PERIOD_PRICES',
  'CREDITED_PRICES',
  'SHAPLEY',
  'TAU',
  'EXTENDED_OWEN',
  'PROPORTIONAL_TO_COST',
  'PROPORTIONAL_TO_DEMAND',
  'NEGOTIATED',
];

test.each(METHODS)("closed period by period under %s, a firm's instalments come to its share", (method) =>
  forAll(withoutLateOpenOrders, 15, async (input) => {
    const weightsOf = { NEGOTIATED: [7, -1, 2, 0], EXTENDED_OWEN: [1, 0, 2, 5] };
    const weights = weightsOf[method]?.slice(0, input.firms.length);
    const { shares } = (await analyse(input)).allocation(method, weights)!;
    const closings = [await closePeriods(input, { count: 1, method, weights })];
    while (closings.length < input.periods.length)
      closings.push(await closePeriods(closings.at(-1)!.next, { count: 1, method, weights }));

    shares.forEach((share, firm) => {
      expect(total(closings.map(({ instalments }) => instalments[firm]))).toBe(exact(share));
      const paid = total(closings.map(({ settlement }) => settlement.accounts[firm].share));
      expect(fraction(paid).sub(share).abs().valueOf()).toBeLessThan(closings.length * 0.01);
    });
  }),
);

test.each([
  ['NUCLEOLUS', 'AUTO'],
  ['PERIOD_PRICES', 'FAST'],
  ['CREDITED_PRICES', 'FAST'],
] as const)(
  'under %s every remainder is stable, by brute force on the scenario that follows',
  (method, depth) =>
    forAll(fc.tuple(withoutLateOpenOrders, counts), 50, async ([input, count]) => {
      const options = { count: Math.min(count, input.periods.length - 1), method, depth };
      const { remainder, next } = await closePeriods(input, options);
      expect(remainder.stability?.verdict).toBe('STABLE');
      expect(bruteForceGame(next).isStable(remainder.shares)).toBe(true);
    }),
);
