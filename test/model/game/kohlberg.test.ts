import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createCostGame } from '../../../src/model/game/methods/create-cost-game.js';
import { confirmNucleolus } from '../../../src/model/game/kohlberg/confirm-nucleolus.js';
import { nearestStable } from '../../../src/model/game/methods/nearest-stable.js';
import { nucleolus } from '../../../src/model/game/methods/nucleolus.js';
import { shapleyValue } from '../../../src/model/game/methods/shapley.js';
import { tauValue } from '../../../src/model/game/methods/tau.js';
import { stableGames } from './support/games.js';
import { fraction } from './support/reference-program.js';

describe('confirmNucleolus', () => {
  // The Talmud's estate of 200, as costs: claims of 100, 200 and 300, of which only the last two are sure of 100.
  const estate = createCostGame(3, (members) => ({ '1,2': -100, '0,1,2': -200 })[members.join()] ?? 0);

  test('lists the levels that it went through', () => {
    expect(confirmNucleolus(estate, ['-50', '-75', '-75'])).toEqual({
      isConfirmed: true,
      levels: [
        { margin: '50', coalitionCount: 2 },
        { margin: '75', coalitionCount: 2 },
      ],
    });
  });

  test('rejects a split whose smallest margin is right and whose next is not', () => {
    expect(confirmNucleolus(estate, ['-50', '-60', '-90'])).toEqual({
      isConfirmed: false,
      levels: [{ margin: '50', coalitionCount: 2 }],
    });
  });

  test('rejects a split that fixes a coalition which only happens to be tight', () => {
    expect(confirmNucleolus(estate, ['-50', '-50', '-100'])).toEqual({ isConfirmed: false, levels: [] });
  });

  test('rejects shares that miss the total, however balanced', () => {
    const table = createCostGame(3, () => 3);
    expect(confirmNucleolus(table, ['2', '2', '2']).isConfirmed).toBe(false);
  });

  test('rejects the nucleolus after any transfer, however small', () =>
    fc.assert(
      fc.asyncProperty(
        stableGames(2, 7),
        fc.nat(),
        fc.nat(),
        fc.constantFrom('1', '1/2', `1/${10n ** 40n}`),
        async ({ table, playerCount }, first, second, amount) => {
          const shares = await nucleolus(table);
          const from = first % playerCount;
          const to = (from + 1 + (second % (playerCount - 1))) % playerCount;
          shares[from] = fraction(shares[from]).sub(amount).toFraction();
          shares[to] = fraction(shares[to]).add(amount).toFraction();
          expect(confirmNucleolus(table, shares).isConfirmed).toBe(false);
        },
      ),
      { seed: 3, numRuns: 80 },
    ));

  test('accepts another method’s split only where it is the nucleolus', () =>
    fc.assert(
      fc.asyncProperty(stableGames(2, 6), async ({ table, playerCount }) => {
        const right = await nucleolus(table);
        const corner = await nearestStable(table, Array(playerCount).fill('0'));
        for (const shares of [right, shapleyValue(table), tauValue(table), corner.shares]) {
          expect(confirmNucleolus(table, shares).isConfirmed).toBe(String(shares) === String(right));
        }
      }),
      { seed: 4, numRuns: 60 },
    ));
});
