import { beforeAll, describe, expect, test } from '@jest/globals';
import { ALLOCATION_METHODS, analyse, type Analysis } from '../../../src/model/index.js';
import { cases } from '../../support/cases.js';
import { exact, fraction, total } from '../support.js';

describe.each(cases)('$name', ({ scenario, expected }) => {
  let analysis: Analysis;
  beforeAll(async () => {
    analysis = await analyse(scenario);
  });

  test('has the expected coalitions', () => {
    expect(analysis.summary.grandCoalition.cost).toBe(exact(expected.totalCost));
    for (const [key, { orderPeriods, ...amounts }] of Object.entries<any>(expected.coalitions)) {
      const coalition = analysis.coalition(key.split(',').map((firm) => Number(firm) - 1));
      for (const [name, amount] of Object.entries(amounts)) expect(coalition[name]).toBe(exact(amount));
      if (orderPeriods) expect(coalition.orderPeriods).toEqual(orderPeriods);
      expect(total(Object.values(coalition.breakdown))).toBe(coalition.cost);
    }
  });

  test.each(ALLOCATION_METHODS.filter((method) => method in expected))('has the expected %s', (method) => {
    const { shares, stability } = analysis.allocation(method)!;
    const wanted = expected[method];
    expect(stability.verdict).toBe(wanted.stable ? 'STABLE' : 'UNSTABLE');

    // These two are known from floating-point programs.
    if (method === 'NUCLEOLUS') {
      const tolerance = 1e-5 + 1e-11 * Number(expected.totalCost);
      const distance = (amount, value) => Math.abs(fraction(amount).valueOf() - value);
      shares.forEach((share, firm) => expect(distance(share, wanted.shares[firm])).toBeLessThan(tolerance));
      if (wanted.margin === null) expect(stability.margin).toBeNull();
      else expect(distance(stability.margin, wanted.margin)).toBeLessThan(tolerance);
    } else if (method === 'EQUAL_PROFIT') {
      const ratios = analysis.summary.standaloneCosts.flatMap((cost, firm) =>
        cost === '0' ? [] : fraction(shares[firm]).div(cost).valueOf(),
      );
      expect(Math.abs(Math.max(...ratios) - Math.min(...ratios) - wanted.spread)).toBeLessThan(1e-6);
    } else {
      expect(shares).toEqual(wanted.shares.map(exact));
    }
  });

  test('has stable period prices and a confirmed nucleolus', async () => {
    expect(analysis.summary.arePricesCertified).toBe(true);
    expect(analysis.allocation('PERIOD_PRICES')!.stability.verdict).toBe('STABLE');
    expect(await analysis.confirmNucleolus()).toMatchObject({ isConfirmed: true });
  });

  if (expected.consolidation) {
    test('has the expected consolidation', () => {
      const { periods, counterexample, sharedSetupCost } = analysis.summary.consolidation!;
      expect({
        periods: periods.map(({ period }) => period),
        isConsolidated: counterexample === null,
        sharedSetupCost,
        hasMonotonicScheme: counterexample === null && analysis.checkScheme()!.fault === null,
      }).toEqual({
        ...expected.consolidation,
        sharedSetupCost: exact(expected.consolidation.sharedSetupCost),
      });
    });
  }
});
