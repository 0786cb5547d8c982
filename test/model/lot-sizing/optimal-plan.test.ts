import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { createSituation } from '../../../src/model/lot-sizing/create-situation.js';
import { optimalPlan } from '../../../src/model/lot-sizing/optimal-plan.js';
import { pool } from '../../../src/model/lot-sizing/pool.js';
import { parseDecimal } from '../../../src/model/numbers/decimal.js';
import { SITUATION_KINDS, situationInputs } from '../../support/arbitraries.js';
import { bruteForcePlan } from '../../support/brute-force.js';
import { cases } from '../../support/cases.js';

describe('optimalPlan', () => {
  test.each(cases)('gives the costs and order periods of $name', ({ scenario, expected }) => {
    const situation = createSituation(scenario);
    const everyone = scenario.firms.map((_, firm) => firm + 1).join();
    const coalitions = { [everyone]: { cost: expected.totalCost }, ...expected.coalitions };
    for (const [key, { cost, orderPeriods }] of Object.entries<any>(coalitions)) {
      const members = key.split(',').map((firm) => Number(firm) - 1);
      const plan = optimalPlan(pool(situation, members), situation.backlogRule);
      const [numerator, denominator = '1'] = cost.split('/');
      const [units, scale] = parseDecimal(numerator)!;
      expect(plan.cost * scale * BigInt(denominator)).toBe(units * situation.moneyScale);
      if (orderPeriods) expect(plan.orderPeriods.map((period) => period + 1)).toEqual(orderPeriods);
    }
  });

  test.each(SITUATION_KINDS)('picks the same plan as brute force: %s', (kind) => {
    fc.assert(
      fc.property(situationInputs({ kinds: [kind], maxFirms: 2, maxPeriods: 7 }), (input) => {
        const situation = createSituation(input);
        const plan = optimalPlan(pool(situation, [...situation.firms.keys()]), situation.backlogRule);
        expect(plan).toEqual(bruteForcePlan(situation, 2 ** situation.firms.length - 1));
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});
