import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { analyse, roundShares, toDecimal, type Analysis } from '../../../src/model/index.js';
import { situationInputs } from '../../support/arbitraries.js';
import { bruteForceGame, forAll, fraction, total } from '../support.js';

const ALWAYS_STABLE = ['PERIOD_PRICES', 'CREDITED_PRICES', 'NUCLEOLUS', 'EQUAL_PROFIT'];

const splitsOf = ({ summary }: Analysis, change = (shares: readonly string[]) => shares) =>
  summary.allocations.map(({ method, shares, stability }) => [method, change(shares), stability.verdict]);

describe.each(['AUTO', 'FAST'] as const)('at depth %s', (depth) => {
  test('shares add up exactly, and no verdict contradicts brute force', () =>
    forAll(situationInputs({ maxFirms: 5, maxPeriods: 5 }), 100, async (input) => {
      const game = bruteForceGame(input);
      const { summary } = await analyse(input, { depth });
      expect(summary.allocations).toHaveLength(depth === 'AUTO' ? 9 : 5);
      for (const { method, shares, stability } of summary.allocations) {
        expect(total(shares)).toBe(game.totalCost);
        if (ALWAYS_STABLE.includes(method)) expect(stability.verdict).toBe('STABLE');
        if (stability.verdict !== 'UNKNOWN')
          expect(stability.verdict).toBe(game.isStable(shares) ? 'STABLE' : 'UNSTABLE');
        if (stability.verdict === 'UNSTABLE') {
          expect(stability.gainFromLeaving).toBe(
            game.marginOf(stability.tightest!, shares).neg().toFraction(),
          );
        }
        if (depth === 'AUTO')
          expect(stability.margin).toBe(game.smallestMargin(shares)?.toFraction() ?? null);
      }
    }));

  test('renaming and reordering firms changes nothing', () => {
    const shuffled = situationInputs({ minFirms: 2 }).chain((input) =>
      fc.tuple(
        fc.constant(input),
        fc.shuffledSubarray([...input.firms.keys()], { minLength: input.firms.length }),
      ),
    );
    return forAll(shuffled, 40, async ([input, order]) => {
      const firms = order.map((firm, position) => ({ ...input.firms[firm], name: `Firm ${position}` }));
      expect(splitsOf(await analyse({ ...input, firms }, { depth }))).toEqual(
        splitsOf(await analyse(input, { depth }), (shares) => order.map((firm) => shares[firm])),
      );
    });
  });

  test('scaling every cost scales every share', () => {
    const inputs = situationInputs({ kinds: ['ties', 'sparse', 'ordinary', 'decimals'] });
    return forAll(fc.tuple(inputs, fc.constantFrom('7', '0.25', '1000')), 40, async ([input, factor]) => {
      const times = (values: readonly any[]) =>
        values.map((value) => fraction(value).mul(factor).toFraction());
      const scale = (costs) => times(costs).map((cost) => toDecimal(cost, 6));
      const firms = input.firms.map((firm) => ({
        demand: firm.demand,
        setupCost: scale(firm.setupCost),
        purchaseCost: scale(firm.purchaseCost),
        holdingCost: scale(firm.holdingCost),
        backlogCost: scale(firm.backlogCost),
      }));
      const [scaled, original] = [
        await analyse({ ...input, firms }, { depth }),
        await analyse(input, { depth }),
      ];
      // Credits are rounded down to a millionth at any scale, so those shares scale only nearly.
      const exactOnes = (splits) => splits.filter(([method]) => method !== 'CREDITED_PRICES');
      expect(exactOnes(splitsOf(scaled))).toEqual(exactOnes(splitsOf(original, times)));
      const credited = times(original.allocation('CREDITED_PRICES')!.shares);
      const rounding = 4e-6 * (1 + Number(factor)) * fraction(original.summary.products[0].volume).valueOf();
      scaled.allocation('CREDITED_PRICES')!.shares.forEach((share, firm) => {
        expect(fraction(share).sub(credited[firm]).abs().valueOf()).toBeLessThanOrEqual(rounding);
      });
    });
  });

  test('equal firms pay equally', () =>
    forAll(situationInputs(), 40, async (input) => {
      const { summary } = await analyse({ ...input, firms: [...input.firms, input.firms[0]] }, { depth });
      for (const { shares } of summary.allocations) expect(shares.at(-1)).toBe(shares[0]);
    }));

  test('rounded shares are held to every coalition’s exact cost', () =>
    forAll(
      fc.tuple(situationInputs({ minFirms: 2, maxPeriods: 4 }), fc.nat(2)),
      60,
      async ([input, places]) => {
        const game = bruteForceGame(input);
        const analysis = await analyse(input, { depth });
        const { shares } = analysis.allocation('PERIOD_PRICES')!;
        const rounded = roundShares(shares, places);
        const { verdict, excess, tightest, gainFromLeaving } = analysis.checkRounded(shares, places);
        expect(fraction(total(rounded)).equals(toDecimal(game.totalCost, places))).toBe(true);
        expect(excess).toBe(fraction(total(rounded)).sub(game.totalCost).toFraction());
        if (verdict !== 'UNKNOWN')
          expect(verdict).toBe(game.smallestMargin(rounded)!.lt(0) ? 'UNSTABLE' : 'STABLE');
        if (verdict === 'UNSTABLE')
          expect(gainFromLeaving).toBe(game.marginOf(tightest!, rounded).neg().toFraction());
      },
    ));
});

test('a firm’s shares by period add up to its share', () =>
  forAll(situationInputs(), 60, async (input) => {
    const analysis = await analyse(input);
    const weights = input.firms.map((_, firm) => `${firm + 1}/7`);
    expect(analysis.sharesByPeriod('PERIOD_PRICES')!.map(total)).toEqual(
      analysis.allocation('PERIOD_PRICES')!.shares,
    );
    expect(analysis.sharesByPeriod('EXTENDED_OWEN', weights)!.map(total)).toEqual(
      analysis.extendedOwen(weights)!.shares,
    );
    expect(analysis.sharesByPeriod('PERIOD_PRICES', null, [0])).toEqual([
      analysis.summary.periodPrices.map((price, t) =>
        fraction(price).mul(input.firms[0].demand[t]).toFraction(),
      ),
    ]);
  }));

test('a firm’s contribution is what the others lose without it', () =>
  forAll(situationInputs({ maxFirms: 5, maxPeriods: 4 }), 50, async (input) => {
    const game = bruteForceGame(input);
    (await analyse(input)).contributions().forEach(({ costWithout, savingsLost }, firm) => {
      const without = game.costOf([...input.firms.keys()].filter((other) => other !== firm));
      expect(costWithout).toBe(without.toFraction());
      expect(savingsLost).toBe(
        without
          .add(game.costOf([firm]))
          .sub(game.totalCost)
          .toFraction(),
      );
    });
  }));

test('a split that is stable in the reduced situation is stable in the original', () =>
  forAll(situationInputs({ minFirms: 2, maxPeriods: 4 }), 40, async (input) => {
    const game = bruteForceGame(input);
    const { summary } = await (await analyse(input)).reduced();
    expect(summary.grandCoalition.cost).toBe(game.totalCost);
    for (const { shares, stability } of summary.allocations) {
      if (stability.verdict === 'STABLE') expect(game.isStable(shares)).toBe(true);
    }
  }));
