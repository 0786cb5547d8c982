import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { checkStability } from '../../../src/model/game/check-stability.js';
import { createCostGame } from '../../../src/model/game/methods/create-cost-game.js';
import { listCoalitions } from '../../../src/model/game/list-coalitions.js';
import { InputError } from '../../../src/model/input-error.js';
import { coalitionsOf, gameOf, stableGames, withShares, type Game } from './support/games.js';
import { byMargin } from './support/reference-methods.js';
import { fraction, total } from './support/reference-program.js';

function expectedStability(game: Game, ordered) {
  const excess = ordered.find(({ members }) => members.length === game.playerCount).margin.neg();
  const { members, margin } = ordered.find(({ members }) => members.length < game.playerCount);
  return {
    verdict: excess.equals(0) && margin.gte(0) ? 'STABLE' : 'UNSTABLE',
    evidence: excess.equals(0) ? 'ENUMERATION' : 'WRONG_TOTAL',
    margin: margin.toFraction(),
    tightest: members,
    gainFromLeaving: margin.lt(0) ? margin.neg().toFraction() : null,
    excess: excess.toFraction(),
  };
}

describe('checkStability', () => {
  test('agrees with going through every coalition in fractions', () => {
    fc.assert(
      fc.property(withShares(stableGames(2, 7)), ([game, shares]) => {
        expect(checkStability(game.table, shares)).toEqual(expectedStability(game, byMargin(game, shares)));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  const table = createCostGame(2, (members) => [0, 2, 3][members.length]);

  test('reads decimals', () => {
    expect(checkStability(table, ['1.25', '7/4'])).toMatchObject({
      verdict: 'STABLE',
      margin: '1/4',
      tightest: [1],
    });
  });

  test('judges shares past the range of doubles', () => {
    const far = 10n ** 400n;
    expect(checkStability(table, [`${3n - far}`, `${far}`])).toMatchObject({
      verdict: 'UNSTABLE',
      tightest: [1],
      gainFromLeaving: `${far - 2n}`,
    });
  });

  test.each([[['3']], [['1', 'two']], [['1', '2/0']], [['1', '-4/-2']], [['3', '']]])(
    'refuses the shares %j',
    (shares) => {
      expect(() => checkStability(table, shares)).toThrow(InputError);
    },
  );
});

describe.each([1n, 10n ** 11n + 3n, 10n ** 22n + 3n, 10n ** 45n + 3n])(
  'thousands of ties, in units of %s',
  (unit) => {
    const costs = Array.from({ length: 13 }, (_, player) => fraction(unit).mul(player + 2));
    const game = gameOf(13, (members) => total(members.map((player) => costs[player])));
    const hair = fraction(`1/${10n ** 25n}`);

    test.each([
      ['exact ties', () => 0],
      ['one transfer of a hair', (player) => Number(player === 11) - Number(player === 4)],
      ['a hair on every share', (player) => ((player * 5) % 13) - 6],
    ])('are settled exactly: %s', (_, hairs) => {
      const shares = costs.map((cost, player) => cost.add(hair.mul(hairs(player))).toFraction());
      const ordered = byMargin(game, shares);
      const coalitions = ordered.map(({ members }) => members);
      expect(checkStability(game.table, shares)).toEqual(expectedStability(game, ordered));
      for (const start of [0, 2500, 7000]) {
        const page = listCoalitions(game.table, { tightestFor: shares, after: coalitions[start], limit: 40 });
        expect(page.coalitions).toEqual(coalitions.slice(start + 1, start + 41));
      }
    });
  },
);

describe('listCoalitions', () => {
  const filters = fc.record({
    size: fc.option(fc.integer({ min: 0, max: 5 }), { freq: 2 }),
    containing: fc.option(fc.subarray([0, 1, 2], { maxLength: 2 }), { freq: 2 }),
    properOnly: fc.boolean(),
    limit: fc.integer({ min: 1, max: 9 }),
  });

  test('pages through just the matching coalitions, in order', () => {
    fc.assert(
      fc.property(
        withShares(stableGames(3, 6)),
        filters,
        fc.boolean(),
        ([game, shares], filter, isByMargin) => {
          const all = isByMargin
            ? byMargin(game, shares).map(({ members }) => members)
            : coalitionsOf(game.playerCount);
          const matching = all.filter(
            (members) =>
              members.length === (filter.size ?? members.length) &&
              (filter.containing ?? []).every((player) => members.includes(player)) &&
              !(filter.properOnly && members.length === game.playerCount),
          );
          for (let start = 0; start <= matching.length; start += filter.limit) {
            const after = matching[start - 1];
            expect(
              listCoalitions(game.table, { ...filter, after, tightestFor: isByMargin ? shares : null }),
            ).toEqual({
              coalitions: matching.slice(start, start + filter.limit),
              hasNextPage: start + filter.limit < matching.length,
              totalCount: matching.length,
            });
          }
        },
      ),
      { seed: 2, numRuns: 200 },
    );
  });

  const table = createCostGame(2, () => 1);

  test('only counts where the limit is zero', () => {
    expect(listCoalitions(table, { limit: 0 })).toEqual({ coalitions: [], hasNextPage: true, totalCount: 3 });
  });

  test('starts at the beginning after an empty cursor', () => {
    expect(listCoalitions(table, { limit: 1, after: [], tightestFor: ['-1', '2'] }).coalitions).toEqual([
      [1],
    ]);
  });

  test.each([{ limit: -1 }, { limit: 0.5 }, { limit: 1, containing: [2] }, { limit: 1, after: [-1] }])(
    'refuses %j',
    (filter) => {
      expect(() => listCoalitions(table, filter)).toThrow(InputError);
    },
  );
});
