import { expect, test } from '@jest/globals';
import { optimalPlan } from '../../../src/model/lot-sizing/optimal-plan.js';
import { planDetails } from '../../../src/model/lot-sizing/plan-details.js';
import { createProduct } from '../support.js';
import { forSituations } from './reference.js';

test.each([
  ['START_OF_PERIOD', 2n * 7n],
  ['END_OF_PERIOD', 2n * 5n],
] as const)('breaks down a plan with stock and backlog under %s', (backlogRule, backlog) => {
  const firm = {
    demand: [2, 3, 4],
    setupCost: [900, 10, 900],
    purchaseCost: [1],
    holdingCost: [1, 2, 3],
    backlogCost: [5, 7, 9],
  };
  const [problem] = createProduct({ firms: [firm], backlogRule }).firms;
  expect(planDetails(problem, backlogRule, optimalPlan(problem, backlogRule))).toEqual({
    breakdown: { setup: 10n, purchase: 9n, holding: 8n, backlog },
    periods: [
      { orderQuantity: 0n, endingInventory: 0n, endingBacklog: 2n },
      { orderQuantity: 9n, endingInventory: 4n, endingBacklog: 0n },
      { orderQuantity: 0n, endingInventory: 0n, endingBacklog: 0n },
    ],
  });
});

test('the breakdown adds up to the cost, and the goods balance in every period', () => {
  forSituations({ maxFirms: 1, maxPeriods: 12 }, 200, ({ firms: [problem], backlogRule }) => {
    const plan = optimalPlan(problem, backlogRule);
    const { breakdown, periods } = planDetails(problem, backlogRule, plan);
    expect(Object.values(breakdown).reduce((sum, cost) => sum + cost)).toBe(plan.cost);
    let position = 0n;
    periods.forEach(({ orderQuantity, endingInventory, endingBacklog }, period) => {
      position += orderQuantity - problem.demand[period];
      expect(endingInventory - endingBacklog).toBe(position);
    });
    expect(position).toBe(0n);
  });
});
