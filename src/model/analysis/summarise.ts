import type { CostTable } from '../game/cost-table.js';
import { awaitedFirms, type Situation } from '../lot-sizing/situation.js';
import { ALLOCATION_METHODS } from '../methods.js';
import { sumExacts, toExacts } from '../numbers/amounts.js';
import type { Allocation, MissingMethod, ProgressListener, Summary } from '../results.js';
import { Judge } from './judge.js';
import { ProductAnalysis } from './product-analysis.js';
import { joinParts, solveProducts, type ProductPart } from './product-parts.js';
import { costOf, sumCosts, sumSavings } from './product-report.js';
import { Groundwork, splitCost } from './split-cost.js';

/** Roughly the part of the work that comes before the methods. */
const GROUNDWORK = 0.3;

/**
 * The joint plan, and every method's split with its verdict. Without a table, some methods are missing.
 * `parts` spares the work on each product, where workers have shared it out.
 */
export async function summarise(
  situation: Situation,
  table: CostTable | null,
  onProgress?: ProgressListener,
  parts?: readonly ProductPart[],
): Promise<Summary> {
  const solved = parts
    ? joinParts(situation, parts)
    : solveProducts(situation, table !== null, (done) => onProgress?.(done * GROUNDWORK));
  const groundwork = new Groundwork(situation, table, solved);
  const judge = judgeOf(groundwork);

  const allocations: Allocation[] = [];
  const missingMethods: MissingMethod[] = [];
  for (const [index, method] of ALLOCATION_METHODS.entries()) {
    const report = (done: number): void =>
      onProgress?.(GROUNDWORK + ((1 - GROUNDWORK) * (index + done)) / ALLOCATION_METHODS.length);
    report(0);
    const split = await splitCost(method, groundwork, null, report);
    if ('reason' in split) missingMethods.push({ method, ...split });
    else allocations.push({ method, standardErrors: null, ...split, stability: judge.check(split.shares) });
  }
  onProgress?.(1);

  return {
    isExhaustive: table !== null,
    ...summariseProducts(groundwork),
    allocations,
    missingMethods,
    recommendedMethod: table ? 'NUCLEOLUS' : 'PERIOD_PRICES',
  };
}

export function judgeOf(groundwork: Groundwork): Judge {
  const { situation, table, totals, solved } = groundwork;
  return new Judge(situation, table, totals, {
    PERIOD_PRICES: solved.arePricesCertified ? groundwork.periodShares : null,
    CREDITED_PRICES: solved.areCreditsCertified ? groundwork.creditedShares : null,
  });
}

export function summariseProducts({
  situation,
  solved,
}: Groundwork): Omit<Summary, 'isExhaustive' | 'allocations' | 'missingMethods' | 'recommendedMethod'> {
  const { products, sums } = solved;
  const members = Array.from({ length: situation.firmCount }, (_, firm) => firm);
  const { orderPeriods, plan, variableCostGap, fixedCostGap } = new ProductAnalysis(
    situation,
    products[0],
  ).plan(members);
  return {
    standaloneCosts: toExacts(sums.standaloneCosts),
    grandCoalition: {
      members,
      ...sumCosts(products),
      ...{ orderPeriods, plan, variableCostGap, fixedCostGap },
      standaloneCost: sumExacts(products.map(({ standaloneCost }) => standaloneCost)),
      products: products.map(costOf),
    },
    products,
    savings: sumSavings(products.map(({ savings }) => savings)),
    awaitedFirms: awaitedFirms(situation),
    warnings: solved.warnings,
    periodPrices: solved.firstPrices,
    arePricesCertified: solved.arePricesCertified,
    credits: toExacts(sums.credits),
    areCreditsCertified: solved.areCreditsCertified,
    consolidation: products[0].consolidation,
  };
}
