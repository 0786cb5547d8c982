import fc from 'fast-check';
import Fraction from 'fraction.js';
import { analyse, type BuyingInput } from '../../src/model/index.js';
import { createSituation } from '../../src/model/lot-sizing/create-situation.js';
import { bruteForceCosts } from '../support/brute-force.js';
import { caseNamed } from '../support/cases.js';

export const fraction = (value) => new Fraction(String(value));
export const exact = (value): string => fraction(value).toFraction();
export const total = (values: readonly any[]): string =>
  values.reduce((sum, value) => sum.add(String(value)), new Fraction(0)).toFraction();

/** The only product of an input that has one. */
export const createProduct = (input: BuyingInput) => createSituation(input).products[0];

export const analyseCase = (name, options = {}) => analyse(caseNamed(name).scenario, options);

export const maskOf = (members: readonly number[]) => members.reduce((mask, firm) => mask | (1 << firm), 0);

/** Every coalition but the empty one, by ascending mask. */
export function allCoalitions(firmCount: number): number[][] {
  const firms = [...Array(firmCount).keys()];
  return Array.from({ length: 2 ** firmCount - 1 }, (_, index) =>
    firms.filter((firm) => (index + 1) & (1 << firm)),
  );
}

/** Costs and margins by brute force. */
export function bruteForceGame(input: BuyingInput) {
  const situation = createSituation(input);
  const costs = bruteForceCosts(situation);
  const costOf = (members: readonly number[]) => new Fraction(costs[maskOf(members)], situation.moneyScale);
  const marginOf = (members: readonly number[], shares) =>
    costOf(members).sub(total(members.map((firm) => shares[firm])));
  const coalitions = allCoalitions(input.firms.length);
  const everyone = coalitions.pop()!;
  const smallestMargin = (shares) =>
    coalitions
      .map((members) => marginOf(members, shares))
      .sort((a, b) => a.compare(b))
      .at(0);
  const isStable = (shares) => marginOf(everyone, shares).equals(0) && !smallestMargin(shares)?.lt(0);
  return { totalCost: costOf(everyone).toFraction(), costOf, marginOf, smallestMargin, isStable };
}

export function forAll<Value>(
  values: fc.Arbitrary<Value>,
  numRuns: number,
  check: (value: Value) => unknown,
) {
  const property = fc.asyncProperty(values, async (value) => void (await check(value)));
  return fc.assert(property, { seed: 2026, numRuns });
}

/** Invented firms, too many for fast-check to draw quickly. */
export function manyFirms(firmCount: number, periodCount: number, { seed = 1, hasEqualCosts = false } = {}) {
  let state = 1_000_003 * seed;
  const series = (low, high) =>
    Array.from(
      { length: periodCount },
      () => low + ((state = (state * 48271) % 2147483647) % (high - low + 1)),
    );
  const costs = () => ({
    setupCost: series(200, 800),
    purchaseCost: series(5, 15),
    holdingCost: series(1, 4),
    backlogCost: series(2, 8),
  });
  const common = costs();
  return Array.from({ length: firmCount }, () => ({
    demand: series(-30, 60).map((units) => Math.max(0, units)),
    ...(hasEqualCosts ? common : costs()),
  }));
}
