import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { bestPotWeights } from '../../../src/model/game/methods/best-pot-weights.js';
import { checkStability } from '../../../src/model/game/check-stability.js';
import { equalProfit } from '../../../src/model/game/methods/equal-profit.js';
import { confirmNucleolus } from '../../../src/model/game/kohlberg/confirm-nucleolus.js';
import { nearestStable } from '../../../src/model/game/methods/nearest-stable.js';
import { nucleolus } from '../../../src/model/game/methods/nucleolus.js';
import { shapleyValue } from '../../../src/model/game/methods/shapley.js';
import { stableRanges } from '../../../src/model/game/methods/stable-ranges.js';
import { tauValue } from '../../../src/model/game/methods/tau.js';
import { gameOf, stableGames, withShares } from './support/games.js';
import * as reference from './support/reference-methods.js';
import { fraction } from './support/reference-program.js';

const forAll = <T>(values: fc.Arbitrary<T>, numRuns, check: (value: T) => Promise<void> | void) =>
  fc.assert(
    fc.asyncProperty(values, async (value) => check(value)),
    { seed: 7, numRuns, endOnFailure: true },
  );

describe('each method gives what its definition does', () => {
  test('Shapley', () =>
    forAll(stableGames(1, 5), 100, (game) =>
      expect(shapleyValue(game.table)).toEqual(reference.shapley(game)),
    ));

  test('tau', () =>
    forAll(stableGames(1, 7), 100, (game) => expect(tauValue(game.table)).toEqual(reference.tau(game))));

  test('nucleolus', () =>
    forAll(stableGames(2, 4), 50, async (game) =>
      expect(await nucleolus(game.table)).toEqual(reference.nucleolus(game)),
    ));

  test('equal profit', () =>
    forAll(stableGames(2, 4), 50, async (game) =>
      expect(await equalProfit(game.table)).toEqual(reference.equalProfit(game)),
    ));

  test('stable ranges', () =>
    forAll(stableGames(2, 4), 50, async (game) =>
      expect(await stableRanges(game.table)).toEqual(reference.stableRanges(game)),
    ));

  test('nearest stable split', () =>
    forAll(withShares(stableGames(1, 4)), 30, async ([game, shares]) => {
      expect(await nearestStable(game.table, shares)).toMatchObject({
        ...reference.nearestStable(game, shares),
        stability: { verdict: 'STABLE' },
      });
    }));

  test('best weights for a pot', () =>
    forAll(
      fc.tuple(withShares(stableGames(2, 4)), fc.constantFrom('0', '1', '7/3', '500', '100000000000')),
      60,
      async ([[game, base], pot]) => {
        expect(await bestPotWeights(game.table, base, pot)).toEqual(
          reference.bestPotWeights(game, base, pot),
        );
      },
    ));
});

describe('in games too large for the reference', () => {
  test('the nucleolus meets Kohlberg’s criterion, and it and equal profit are stable', () =>
    forAll(stableGames(6, 9), 40, async (game) => {
      const shares = await nucleolus(game.table);
      expect(confirmNucleolus(game.table, shares).isConfirmed).toBe(true);
      for (const split of [shares, (await equalProfit(game.table)) ?? shares]) {
        expect(checkStability(game.table, split).excess).toBe('0');
        expect(reference.byMargin(game, split)[0].margin.toFraction()).toBe('0');
      }
    }));

  test.each([nucleolus, equalProfit, shapleyValue, tauValue])(
    '%p follows the players’ order and the costs’ unit',
    (method) =>
      forAll(stableGames(6, 7), 15, async (game) => {
        const factor = fraction('1000000007/3');
        const last = game.playerCount - 1;
        const mirrored = gameOf(game.playerCount, (members) =>
          game.costOf(members.map((player) => last - player)).mul(factor),
        );
        const shares = await method(game.table);
        expect(await method(mirrored.table)).toEqual(
          shares && shares.toReversed().map((share) => factor.mul(share).toFraction()),
        );
      }),
  );
});
