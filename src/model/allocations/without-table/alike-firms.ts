import { MEASURES } from '../../inputs.js';
import { allBuyers, byFirm, type ProductSituation, type Situation } from '../../lot-sizing/situation.js';
import { compare } from '../../numbers/amounts.js';

const NOT_A_BUYER = -1;

/**
 * Groups the firms with the same data, and leaves out the awaited ones. Sorted by that data, so seeded work ignores
 * how firms are listed.
 */
export function groupAlikeFirms({ products, firmCount }: Situation): number[][] {
  const buyerOf = products.map((product) => byFirm(product, firmCount, allBuyers(product), NOT_A_BUYER));
  const compareFirms = (one: number, other: number): number => {
    for (const [index, product] of products.entries()) {
      const order = compareBuyers(product, buyerOf[index][one], buyerOf[index][other]);
      if (order !== 0) return order;
    }
    return 0;
  };
  const groups: number[][] = [];
  const firms = [...new Set(products.flatMap(({ buyers }) => buyers))];
  for (const firm of firms.sort((a, b) => compareFirms(a, b) || a - b)) {
    const last = groups.at(-1);
    if (last && compareFirms(last[0], firm) === 0) last.push(firm);
    else groups.push([firm]);
  }
  return groups;
}

function compareBuyers({ firms, contracts }: ProductSituation, one: number, other: number): number {
  if (one === NOT_A_BUYER || other === NOT_A_BUYER) return one - other;
  for (const measure of MEASURES) {
    const order = compareLists(firms[one][measure], firms[other][measure]);
    if (order !== 0) return order;
  }
  const [own, others] = [contracts[one], contracts[other]].map(({ volume, tiers }) => [
    volume,
    ...tiers.flatMap(({ fromVolume, percentOff, amountOff }) => [fromVolume, percentOff, amountOff]),
  ]);
  return own.length - others.length || compareLists(own, others);
}

function compareLists(one: readonly bigint[], other: readonly bigint[]): number {
  const differing = one.findIndex((value, index) => value !== other[index]);
  return differing < 0 ? 0 : compare(one[differing], other[differing]);
}
