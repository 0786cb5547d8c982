import type { CostMeasure } from '../inputs.js';
import { bestTerms, jointPlan, type BestTerm } from '../lot-sizing/joint-plan.js';
import { leastCost } from '../lot-sizing/least-cost.js';
import {
  allBuyers,
  byFirm,
  type ProductSituation,
  type Situation,
  type Totals,
} from '../lot-sizing/situation.js';
import { pricesAt, tiersByVolume, volumeOf } from '../lot-sizing/tiers.js';
import { lowestTerms, sum } from '../numbers/amounts.js';
import type { Contribution } from '../results.js';

/** What each firm brings: the savings that would go with it, and the periods in which its costs for a product are the best. */
export function findContributions(
  { products, firmCount, moneyScale }: Situation,
  { totalCost, standaloneCosts }: Totals,
  product: number,
): Contribution[] {
  const costs = products.map((own) => costsWithoutEach(own, firmCount));
  const nowhere = { setup: [], purchase: [], holding: [], backlog: [] };
  return byFirm(products[product], firmCount, findBestPeriods(products[product]), nowhere).map(
    (bestPeriods, firm) => {
      const costWithout = sum(costs.map((without) => without[firm]));
      return {
        costWithout: lowestTerms(costWithout, moneyScale),
        savingsLost: lowestTerms(costWithout + standaloneCosts[firm] - totalCost, moneyScale),
        bestPeriods,
      };
    },
  );
}

function findBestPeriods(product: ProductSituation): Contribution['bestPeriods'][] {
  const { firms, problem } = jointPlan(product);
  return firms.map((firm) => {
    const bestIn = (measure: CostMeasure): number[] =>
      firm[measure].flatMap((cost, period) => (cost === problem[measure][period] ? period + 1 : []));
    return {
      setup: bestIn('setupCost'),
      purchase: bestIn('purchaseCost'),
      holding: bestIn('holdingCost'),
      backlog: product.backlogRule === 'FORBIDDEN' ? [] : bestIn('backlogCost'),
    };
  });
}

/** For each firm, what the product costs all the others. They pay the second lowest of each cost that was its own. */
function costsWithoutEach(product: ProductSituation, firmCount: number): bigint[] {
  const { problem, plan, terms } = jointPlan(product);
  const everyone = allBuyers(product);
  const jointVolume = volumeOf(product, everyone);
  const starts = tiersByVolume(product, everyone).map(({ tier }) => tier.fromVolume);
  // The lost volume may drop the others to lower tiers. Firms that leave the same tiers in force share those prices.
  const pricesByStart = new Map<bigint | undefined, BestTerm[]>();
  const bestPrices = (volume: bigint): BestTerm[] => {
    const start = starts.findLast((fromVolume) => fromVolume <= volume);
    const best =
      pricesByStart.get(start) ?? bestTerms(everyone.map((buyer) => pricesAt(product, buyer, volume)));
    pricesByStart.set(start, best);
    return best;
  };

  const costs = product.firms.map(({ demand }, leaver) => {
    const without = (best: readonly BestTerm[]): bigint[] =>
      best.map(({ buyer, lowest, gap }) => (buyer === leaver ? lowest + gap : lowest));
    const rest = {
      leadTime: problem.leadTime,
      demand: problem.demand.map((quantity, period) => quantity - demand[period]),
      setupCost: without(terms.setupCost),
      purchaseCost: without(bestPrices(jointVolume - product.contracts[leaver].volume)),
      holdingCost: without(terms.holdingCost),
      backlogCost: without(terms.backlogCost),
    };
    return leastCost(rest, product.backlogRule);
  });
  return byFirm(product, firmCount, costs, plan.cost);
}
