// Tries every set of order periods, straight from the definitions. It shares no code with the real solver.
import type { ProductSituation } from '../../src/model/lot-sizing/situation.js';

export interface BruteForcePlan {
  cost: bigint;
  orderPeriods: number[];
  servedFrom: (number | null)[];
  unitCosts: bigint[];
}

export type BruteForceProduct = Pick<
  ProductSituation,
  'backlogRule' | 'periodCount' | 'leadTime' | 'firms' | 'contracts'
>;

/** The terms of the buyers who are the bits of `mask`, at the prices that their volume earns. */
export function membersOf({ firms, contracts }: BruteForceProduct, mask: number) {
  const buyers = [...firms.keys()].filter((buyer) => mask & (1 << buyer));
  const volume = buyers.reduce((sum, buyer) => sum + contracts[buyer].volume, 0n);
  return buyers.map((buyer) => {
    const reached = contracts[buyer].tiers.filter((tier) => volume >= tier.fromVolume);
    const { percentOff, amountOff } = reached.pop() ?? { percentOff: 0n, amountOff: 0n };
    const lowered = firms[buyer].purchaseCost.map(
      (price) => price - (price * percentOff) / 10n ** 8n - amountOff,
    );
    return { ...firms[buyer], purchaseCost: lowered.map((price) => (price < 0n ? 0n : price)) };
  });
}

/** The canonical plan for one product, of the buyers who are the bits of `mask`. Takes O(2^T). */
export function bruteForcePlan(situation: BruteForceProduct, mask: number): BruteForcePlan {
  const members = membersOf(situation, mask);
  const periods = [...Array(situation.periodCount).keys()];
  const cheapest = (measure: string, t: number): bigint =>
    members.map((firm) => firm[measure][t]).reduce((a, b) => (a < b ? a : b));
  const demand = periods.map((t) => members.reduce((sum, firm) => sum + firm.demand[t], 0n));

  const unitCost = (s: number, t: number) => {
    if (s > t && situation.backlogRule === 'FORBIDDEN') return null;
    let cost = cheapest('purchaseCost', s);
    for (let r = s; r < t; r++) cost += cheapest('holdingCost', r);
    for (let r = t; r < s; r++)
      cost += cheapest('backlogCost', situation.backlogRule === 'END_OF_PERIOD' ? r : r + 1);
    return cost;
  };
  const offers = periods.map((t) => periods.map((s) => unitCost(s, t)));

  const planOf = (orderPeriods: number[]) => {
    const plan: BruteForcePlan = { cost: 0n, orderPeriods, servedFrom: [], unitCosts: [] };
    for (const s of orderPeriods) plan.cost += cheapest('setupCost', s);
    for (const t of periods) {
      const usable = orderPeriods.filter((s) => demand[t] > 0n && offers[t][s] !== null);
      if (demand[t] > 0n && usable.length === 0) return [];
      const source = usable.find((s) => usable.every((other) => offers[t][s]! <= offers[t][other]!));
      plan.servedFrom.push(source ?? null);
      plan.unitCosts.push(source === undefined ? 0n : offers[t][source]!);
      plan.cost += demand[t] * plan.unitCosts[t];
    }
    return [plan];
  };

  return Array.from({ length: 2 ** periods.length }, (_, set) => periods.filter((s) => set & (1 << s)))
    .filter((orderPeriods) => orderPeriods.every((s) => s >= situation.leadTime))
    .flatMap(planOf)
    .reduce((best, plan) => (comesFirst(plan, best) ? plan : best));
}

/** Every coalition's cost by mask, summed over the products, with 0 for the empty one. */
export function bruteForceCosts(situation: {
  firmCount: number;
  products: readonly (BruteForceProduct & Pick<ProductSituation, 'buyers'>)[];
}): bigint[] {
  return Array.from({ length: 2 ** situation.firmCount }, (_, mask) =>
    situation.products.reduce((total, product) => {
      const own = product.buyers.reduce(
        (bits, firm, buyer) => (mask & (1 << firm) ? bits + 2 ** buyer : bits),
        0,
      );
      return own === 0 ? total : total + bruteForcePlan(product, own).cost;
    }, 0n),
  );
}

function comesFirst(a: BruteForcePlan, b: BruteForcePlan) {
  if (a.cost !== b.cost) return a.cost < b.cost;
  if (a.orderPeriods.length !== b.orderPeriods.length) return a.orderPeriods.length < b.orderPeriods.length;
  const differing = a.orderPeriods.findIndex((period, index) => period !== b.orderPeriods[index]);
  return a.orderPeriods[differing] < b.orderPeriods[differing];
}
