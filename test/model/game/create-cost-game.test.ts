import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { exactCost } from '../../../src/model/game/cost-table.js';
import { createCostGame } from '../../../src/model/game/methods/create-cost-game.js';
import { equalProfit } from '../../../src/model/game/methods/equal-profit.js';
import { nearestStable } from '../../../src/model/game/methods/nearest-stable.js';
import { nucleolus } from '../../../src/model/game/methods/nucleolus.js';
import { stableRanges } from '../../../src/model/game/methods/stable-ranges.js';
import { tauValue } from '../../../src/model/game/methods/tau.js';
import { InputError } from '../../../src/model/input-error.js';
import { doubtfulGames, gameOf } from './support/games.js';
import { hasStableSplit } from './support/reference-methods.js';

const EMPTY_CORE = /no stable split/;

describe('createCostGame', () => {
  test('holds numbers, decimals, fractions and long whole numbers exactly', () => {
    const long = 10n ** 40n + 1n;
    const table = createCostGame(
      3,
      (members) => ({ 0: 0.1, 1: long, '0,1': '58/3', 2: '2.5e1' })[members.join()] ?? -7,
    );
    expect(table.scale).toBe(30n);
    expect([0, 1, 2, 3, 4, 7].map((mask) => exactCost(table, mask))).toEqual([
      0n,
      3n,
      30n * long,
      580n,
      750n,
      -210n,
    ]);
  });

  test.each([0, 26, 2.5, NaN])('refuses %s players', (playerCount) => {
    expect(() => createCostGame(playerCount, () => 1)).toThrow(/from 1 to 25 players/);
  });

  test.each([NaN, Infinity, '', 'ten', '1/0', undefined])(
    'names the coalition that costs %p',
    (cost: any) => {
      expect(() => createCostGame(2, (members) => (members.length === 2 ? cost : 1))).toThrow(
        /coalition \[0, 1\]/,
      );
    },
  );

  test('refuses costs too long for its table', () => {
    expect(() => createCostGame(1, () => '1e300')).toThrow(InputError);
  });
});

describe('a game with an empty core', () => {
  test('is refused, by every method that needs a stable split too, and no other game is', async () => {
    const seen = new Set();
    await fc.assert(
      fc.asyncProperty(doubtfulGames(2, 5), async (game) => {
        const create = () => createCostGame(game.playerCount, (members) => game.costOf(members).toFraction());
        const isStable = hasStableSplit(game);
        seen.add(isStable);
        if (isStable) return expect(create().playerCount).toBe(game.playerCount);
        expect(create).toThrow(EMPTY_CORE);
        const nearest = (table) => nearestStable(table, Array(game.playerCount).fill('0'));
        for (const method of [nucleolus, equalProfit, stableRanges, nearest]) {
          await expect(method(game.table)).rejects.toThrow(EMPTY_CORE);
        }
      }),
      { seed: 5, numRuns: 100 },
    );
    expect(seen.size).toBe(2);
  });

  test('is refused where the bounds alone fix every share', async () => {
    const { table } = gameOf(4, (members) => members.length - Number(members.join() === '0,1'));
    await expect(nucleolus(table)).rejects.toThrow(EMPTY_CORE);
    expect(() => tauValue(table)).toThrow(EMPTY_CORE);
  });
});
