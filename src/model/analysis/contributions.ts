import type { Measure } from '../inputs.js';
import { leastCost } from '../lot-sizing/least-cost.js';
import { pool, poolPair } from '../lot-sizing/pool.js';
import type { LotSizingProblem, Situation } from '../lot-sizing/situation.js';
import { lowestTerms } from '../numbers/amounts.js';
import type { Contribution } from '../results.js';
import type { Totals } from './totals.js';

/** What each firm brings: the savings that would go with it, and the periods in which its costs are the best. */
export function findContributions(
  situation: Situation,
  { totalCost, standaloneCosts }: Totals,
): Contribution[] {
  const { firms, backlogRule, moneyScale } = situation;
  const pooled = pool(situation, [...firms.keys()]);
  return costsWithoutEach(firms, null, situation).map((costWithout, firm) => {
    const bestIn = (measure: Measure): number[] =>
      firms[firm][measure].flatMap((cost, period) => (cost === pooled[measure][period] ? period + 1 : []));
    return {
      costWithout: lowestTerms(costWithout, moneyScale),
      savingsLost: lowestTerms(costWithout + standaloneCosts[firm] - totalCost, moneyScale),
      bestPeriods: {
        setup: bestIn('setupCost'),
        purchase: bestIn('purchaseCost'),
        holding: bestIn('holdingCost'),
        backlog: backlogRule === 'FORBIDDEN' ? [] : bestIn('backlogCost'),
      },
    };
  });
}

/** Halves the firms, so that pooling takes O(nT log n) in all and few pools are held at once. */
function costsWithoutEach(
  firms: readonly LotSizingProblem[],
  others: LotSizingProblem | null,
  situation: Situation,
): bigint[] {
  if (firms.length === 1) return [others ? leastCost(others, situation.backlogRule) : 0n];
  const halves = [firms.slice(0, firms.length >> 1), firms.slice(firms.length >> 1)];
  return halves.flatMap((half, index) => {
    const rest = others ? [...halves[1 - index], others] : halves[1 - index];
    return costsWithoutEach(half, rest.reduce(poolPair), situation);
  });
}
