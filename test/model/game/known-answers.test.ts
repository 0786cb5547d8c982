import { describe, expect, test } from '@jest/globals';
import { checkStability } from '../../../src/model/game/check-stability.js';
import { createCostGame } from '../../../src/model/game/methods/create-cost-game.js';
import { equalProfit } from '../../../src/model/game/methods/equal-profit.js';
import { confirmNucleolus } from '../../../src/model/game/kohlberg/confirm-nucleolus.js';
import { nucleolus } from '../../../src/model/game/methods/nucleolus.js';
import { shapleyValue } from '../../../src/model/game/methods/shapley.js';
import { tauValue } from '../../../src/model/game/methods/tau.js';
import { cases } from '../../support/cases.js';
import { coalitionsOf, gameOfScenario } from './support/games.js';
import { PUBLISHED_GAMES } from './support/published-games.js';
import { fraction } from './support/reference-program.js';

const METHODS = { nucleolus, shapley: shapleyValue, tau: tauValue };

function expectWithin(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  actual.forEach((value, index) => expect(Math.abs(value - expected[index])).toBeLessThanOrEqual(tolerance));
}

describe('published games', () => {
  test.each(PUBLISHED_GAMES)('$title', async ({ isProfit, playerCount, worths, answers, within }) => {
    const sign = isProfit ? -1 : 1;
    const keys = coalitionsOf(playerCount).map(String);
    const table = createCostGame(playerCount, (members) => sign * worths[keys.indexOf(String(members))]);
    for (const [method, published] of Object.entries(answers)) {
      const shares = await METHODS[method](table);
      expectWithin(
        shares.map((share) => sign * fraction(share).valueOf()),
        published,
        within,
      );
    }
  });
});

describe.each(cases)('the case $name', ({ scenario, expected }) => {
  const game = gameOfScenario(scenario);
  const { table } = game;

  test('has the expected Shapley and tau values', () => {
    expect(shapleyValue(table)).toEqual(expected.SHAPLEY.shares);
    expect(tauValue(table)).toEqual(expected.TAU.shares);
  });

  test('has the expected verdicts', () => {
    for (const method of ['SHAPLEY', 'TAU', 'PROPORTIONAL_TO_COST', 'PROPORTIONAL_TO_DEMAND']) {
      const { shares, stable } = expected[method];
      expect(checkStability(table, shares).verdict).toBe(stable ? 'STABLE' : 'UNSTABLE');
    }
  });

  test('has the expected nucleolus, which meets Kohlberg’s criterion', async () => {
    const shares = await nucleolus(table);
    const tolerance = 1e-5 + 1e-11 * game.costOf([...shares.keys()]).valueOf();
    expectWithin(
      shares.map((share) => fraction(share).valueOf()),
      expected.NUCLEOLUS.shares,
      tolerance,
    );
    expect(checkStability(table, shares).verdict).toBe('STABLE');
    expect(confirmNucleolus(table, shares).isConfirmed).toBe(true);
  });

  test('has a stable equal profit split with the expected spread', async () => {
    const shares = (await equalProfit(table))!;
    expect(checkStability(table, shares).verdict).toBe('STABLE');
    if (!expected.EQUAL_PROFIT) return;
    const ratios = shares.flatMap((share, firm) =>
      game.costOf([firm]).gt(0)
        ? [
            fraction(share)
              .div(game.costOf([firm]))
              .valueOf(),
          ]
        : [],
    );
    expectWithin([Math.max(...ratios) - Math.min(...ratios)], [expected.EQUAL_PROFIT.spread], 1e-6);
  });
});
