import { describe, expect, test } from '@jest/globals';
import { analyse, findPlan } from '../../../src/model/index.js';
import { buyingCases } from '../../support/cases.js';
import { exact, fraction } from '../support.js';

describe.each(buyingCases)('$name', ({ scenario, expected }) => {
  test('has its costs and net demand', async () => {
    const analysis = await analyse(scenario);
    expect(analysis.summary.grandCoalition.cost).toBe(exact(expected.totalCost));
    expect(findPlan(scenario).cost).toBe(exact(expected.totalCost));
    for (const [key, { cost }] of Object.entries<any>(expected.coalitions)) {
      const members = key.split(',').map((firm) => Number(firm) - 1);
      expect([key, analysis.coalition(members).cost]).toEqual([key, exact(cost)]);
    }
    expect(scenario.firms.map((_, firm) => analysis.stock(firm).map(({ netDemand }) => netDemand))).toEqual(
      expected.netDemand.map((products) => products.map((series) => series.map(exact))),
    );
  });

  test('has its splits and verdicts', async () => {
    const analysis = await analyse(scenario);
    for (const method of ['SHAPLEY', 'PERIOD_PRICES', 'CREDITED_PRICES'] as const) {
      expect(analysis.allocation(method)).toMatchObject({
        shares: expected[method].shares.map(exact),
        stability: { verdict: expected[method].stable ? 'STABLE' : 'UNSTABLE' },
      });
    }
    analysis.allocation('NUCLEOLUS')!.shares.forEach((share, firm) => {
      expect(fraction(share).valueOf()).toBeCloseTo(expected.NUCLEOLUS.shares[firm], 4);
    });
  });

  test('proves both price methods stable without going through the coalitions', async () => {
    const analysis = await analyse(scenario, { depth: 'FAST' });
    for (const method of ['PERIOD_PRICES', 'CREDITED_PRICES'] as const) {
      expect(analysis.allocation(method)).toMatchObject({
        shares: expected[method].shares.map(exact),
        stability: { verdict: 'STABLE', evidence: 'CERTIFICATE' },
      });
    }
  });
});

test.each([
  [
    'Taha’s example 13.4-3',
    {
      demand: [76, 26, 90, 67],
      setupCost: [98, 114, 185, 70],
      purchaseCost: [2],
      holdingCost: [1],
      openingStock: 15,
    },
    '860',
  ],
  [
    'Pochet and Wolsey’s bikes',
    {
      demand: [400, 400, 800, 800, 1200, 1200, 1200, 1200],
      setupCost: [5000],
      purchaseCost: [100],
      holdingCost: [5],
      openingStock: 200,
    },
    '736000',
  ],
])('%s has its published optimum', (_, firm, cost) => {
  expect(findPlan({ backlogRule: 'FORBIDDEN', firms: [firm] }).cost).toBe(cost);
});
