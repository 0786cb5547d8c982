import { pool } from './pool.js';
import { allBuyers, type ProductSituation, type Situation } from './situation.js';

/** Gives every firm the grand coalition's costs. A split that is stable there is stable in the original. */
export function reduceSituation(situation: Situation): Situation {
  return { ...situation, products: situation.products.map(reduceProduct) };
}

/** The prices are the grand coalition's discounted ones, so no tiers remain. */
export function reduceProduct(product: ProductSituation): ProductSituation {
  const pooled = pool(product, allBuyers(product));
  return {
    ...product,
    firms: product.firms.map(({ demand }) => ({ ...pooled, demand })),
    contracts: product.contracts.map(({ volume }) => ({ volume, tiers: [] })),
  };
}
