import { costIn, solveAlone } from './solve-blocks.js';
import {
  buyersAmong,
  type BacklogRule,
  type LotSizingProblem,
  type ProductSituation,
  type Situation,
} from './situation.js';
import { pool } from './pool.js';
import { sum } from '../numbers/amounts.js';

/** The cost of an optimal plan. */
export function leastCost(problem: LotSizingProblem, rule: BacklogRule): bigint {
  return solveAlone(problem, rule, false, (block) => costIn(block, 0));
}

/** What one product costs the firms together. They are named by position, and need not buy it. */
export function productCost(product: ProductSituation, firms: readonly number[]): bigint {
  const members = buyersAmong(product, firms);
  return members.length === 0 ? 0n : leastCost(pool(product, members), product.backlogRule);
}

/** c(S): the sum over the products. */
export function coalitionCost({ products }: Situation, firms: readonly number[]): bigint {
  return sum(products.map((product) => productCost(product, firms)));
}
