import { describe, expect, test } from '@jest/globals';
import { bestPotWeights } from '../../../src/model/game/methods/best-pot-weights.js';
import { checkStability } from '../../../src/model/game/check-stability.js';
import { createCostGame } from '../../../src/model/game/methods/create-cost-game.js';
import { equalProfit } from '../../../src/model/game/methods/equal-profit.js';
import { confirmNucleolus } from '../../../src/model/game/kohlberg/confirm-nucleolus.js';
import { nearestStable } from '../../../src/model/game/methods/nearest-stable.js';
import { nucleolus } from '../../../src/model/game/methods/nucleolus.js';
import { shapleyValue } from '../../../src/model/game/methods/shapley.js';
import { stableRanges } from '../../../src/model/game/methods/stable-ranges.js';
import { tauValue } from '../../../src/model/game/methods/tau.js';
import { gameOfScenario } from './support/games.js';
import { fraction } from './support/reference-program.js';

const sumOver = (members, amounts) => members.reduce((total, player) => total + amounts[player], 0n);

/** Invented firms with the same costs. */
const consortium = (demands, purchaseCost = 3) =>
  gameOfScenario({
    firms: demands.map((demand) => ({
      demand,
      setupCost: [90, 70, 110, 80],
      purchaseCost: demand.map(() => purchaseCost),
      holdingCost: [2, 1, 3, 2],
      backlogCost: [4, 5, 3, 4],
    })),
  });

async function everyMethod(table) {
  const shares = await nucleolus(table);
  expect(confirmNucleolus(table, shares).isConfirmed).toBe(true);
  return [shares, (await equalProfit(table))!, shapleyValue(table), tauValue(table)];
}

const SPARSE = [
  [9, 0, 0, 0],
  [0, 0, 0, 14],
  [0, 0, 30, 0],
  [0, 5, 0, 0],
  [25, 0, 0, 2],
  [0, 0, 30, 0],
  [0, 40, 0, 0],
];

describe('degenerate games', () => {
  test('one player pays its own cost', async () => {
    const table = createCostGame(1, () => '12.5');
    expect(await everyMethod(table)).toEqual(Array(4).fill(['25/2']));
    expect(await stableRanges(table)).toEqual([{ least: '25/2', most: '25/2' }]);
    expect(await nearestStable(table, ['3'])).toMatchObject({ shares: ['25/2'], distance: '19/2' });
    expect(await bestPotWeights(table, ['10'], '5/2')).toEqual({ weights: ['1'], margin: null });
    expect(checkStability(table, ['25/2'])).toMatchObject({
      verdict: 'STABLE',
      margin: null,
      tightest: null,
    });
  });

  test('two players halve the saving, or under equal profit share it by cost', async () => {
    const table = createCostGame(2, (members) => (members.length === 2 ? 35 : [10, 30][members[0]]));
    const halved = ['15/2', '55/2'];
    expect(await everyMethod(table)).toEqual([halved, ['35/4', '105/4'], halved, halved]);
  });

  test('identical firms pay the same', async () => {
    const game = consortium(Array(11).fill([4, 9, 0, 7]));
    const share = game
      .costOf([...Array(11).keys()])
      .div(11)
      .toFraction();
    expect(await everyMethod(game.table)).toEqual(Array(4).fill(Array(11).fill(share)));
  });

  test('firms with no demand pay nothing and change nothing', async () => {
    const idle = [0, 0, 0, 0];
    const without = await everyMethod(consortium(SPARSE).table);
    const padded = await everyMethod(consortium([idle, ...SPARSE, idle, idle]).table);
    expect(padded).toEqual(without.map((shares) => ['0', ...shares, '0', '0']));
  });

  test('equal firms pay equally under sparse demand', async () => {
    for (const shares of await everyMethod(consortium(SPARSE).table)) expect(shares[2]).toBe(shares[5]);
  });

  test('a price near 10^11 adds just its own cost to each nucleolus share', async () => {
    const rise = 99_999_999_999;
    const shares = await nucleolus(consortium(SPARSE).table);
    const units = SPARSE.map((demand) => demand.reduce((total, amount) => total + amount));
    expect(await nucleolus(consortium(SPARSE, 3 + rise).table)).toEqual(
      shares.map((share, firm) =>
        fraction(share)
          .add(rise * units[firm])
          .toFraction(),
      ),
    );
  });

  test.each([0n, 1n, 10n ** 11n + 1n, 10n ** 20n + 1n, 10n ** 45n + 1n])(
    'with no savings, each pays its own cost, in units of %s',
    async (unit) => {
      const costs = Array.from({ length: 12 }, (_, player) => BigInt(player * player) * unit);
      const table = createCostGame(12, (members) => sumOver(members, costs));
      const own = costs.map(String);
      expect(await everyMethod(table)).toEqual(Array(4).fill(own));
      expect(await stableRanges(table)).toEqual(own.map((cost) => ({ least: cost, most: cost })));
    },
  );

  test('a saving of 1 is shared exactly among costs of 10^30', async () => {
    const costs = [1n, 2n, 3n].map((size) => size * 10n ** 30n);
    const table = createCostGame(3, (members) => sumOver(members, costs) - BigInt(members.length === 3));
    expect(await nucleolus(table)).toEqual(costs.map((cost) => `${3n * cost - 1n}/3`));
  });

  test('equal profit has no answer where every stable split pays a player', async () => {
    const table = createCostGame(2, (members) => (members.length === 2 ? -1 : 5));
    expect(await equalProfit(table)).toBeNull();
  });
});
