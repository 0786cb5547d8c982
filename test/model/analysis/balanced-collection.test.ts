import { expect, test } from '@jest/globals';
import { analyse, MAX_MERGED_PLANS } from '../../../src/model/index.js';
import { situationInputs } from '../../support/arbitraries.js';
import { allCoalitions, analyseCase, bruteForceGame, forAll, fraction, total } from '../support.js';

const weighted = (coalitions: number[][], weight: string) =>
  coalitions.map((members) => ({ members, weight }));
const PAIRS = allCoalitions(3).filter((members) => members.length === 2);

test('the pairs of Example 3.2 merge into two plans', async () => {
  const report = (await analyseCase('paper-3.2')).balancedCollection(weighted(PAIRS, '0.5'));
  expect(report).toEqual({
    isBalanced: true,
    coverage: ['1', '1', '1'],
    weightedCost: '159/2',
    productWeightedCost: '159/2',
    mergedPlanCount: '2',
    mergedPlans: [
      { orderPeriods: [1, 2, 3], servedFrom: [1, 2, 3, 3], cost: '77' },
      { orderPeriods: [2, 3], servedFrom: [2, 2, 3, 3], cost: '79' },
    ],
  });
});

test('an unbalanced collection shows each firm’s coverage', async () => {
  const report = (await analyseCase('paper-3.2')).balancedCollection(
    weighted(
      [
        [0, 1],
        [1, 2],
      ],
      '1/3',
    ),
  );
  expect(report).toEqual({
    isBalanced: false,
    coverage: ['1/3', '2/3', '1/3'],
    weightedCost: '109/3',
    productWeightedCost: '109/3',
    mergedPlanCount: null,
    mergedPlans: null,
  });
});

test('merged plans are counted, but not listed, past the cap', async () => {
  const analysis = await analyseCase('paper-3.2');
  const withPlans = (count: number) =>
    analysis.balancedCollection([
      ...weighted([[0], [1], [2]], `1/${count}`),
      ...weighted([[0, 1, 2]], `${count - 1}/${count}`),
    ]);
  expect(withPlans(MAX_MERGED_PLANS).mergedPlans).toHaveLength(MAX_MERGED_PLANS);
  expect(withPlans(MAX_MERGED_PLANS + 1)).toMatchObject({
    mergedPlanCount: String(MAX_MERGED_PLANS + 1),
    mergedPlans: null,
  });
});

test('merged plans serve all demand, at a mean cost between the two sides of Lemma 3.1', () =>
  forAll(situationInputs({ minFirms: 4, maxFirms: 4, maxPeriods: 5 }), 60, async (input) => {
    const game = bruteForceGame(input);
    const analysis = await analyse(input);
    const collection = [
      ...weighted(
        [
          [0, 1],
          [0, 2],
          [0, 3],
        ],
        '1/3',
      ),
      ...weighted([[1, 2, 3]], '2/3'),
    ];
    const { weightedCost, mergedPlans } = analysis.balancedCollection(collection);
    expect(weightedCost).toBe(
      total(collection.map(({ members, weight }) => game.costOf(members).mul(weight).toFraction())),
    );
    expect(mergedPlans).toHaveLength(3);
    for (const { cost, servedFrom, orderPeriods } of mergedPlans!) {
      expect(fraction(cost).gte(game.totalCost)).toBe(true);
      expect(servedFrom.map((period) => orderPeriods.includes(period!))).toEqual(
        analysis.summary.grandCoalition.plan.map(({ demand }) => demand !== '0'),
      );
    }
    expect(
      fraction(total(mergedPlans!.map(({ cost }) => cost)))
        .div(3)
        .lte(weightedCost),
    ).toBe(true);
  }));
