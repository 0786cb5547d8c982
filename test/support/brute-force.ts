// Tries every set of order periods, straight from the definitions. It shares no code with the real solver.
import type { Situation } from '../../src/model/lot-sizing/situation.js';

export interface BruteForcePlan {
  cost: bigint;
  orderPeriods: number[];
  servedFrom: (number | null)[];
  unitCosts: bigint[];
}

/** The canonical plan of the coalition whose members are the bits of `mask`. Takes O(2^T). */
export function bruteForcePlan(situation: Situation, mask: number): BruteForcePlan {
  const members = situation.firms.filter((_, firm) => mask & (1 << firm));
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
    .flatMap(planOf)
    .reduce((best, plan) => (comesFirst(plan, best) ? plan : best));
}

/** Every coalition's cost by mask, with 0 for the empty one. */
export function bruteForceCosts(situation: Situation): bigint[] {
  return Array.from({ length: 2 ** situation.firms.length }, (_, mask) =>
    mask === 0 ? 0n : bruteForcePlan(situation, mask).cost,
  );
}

function comesFirst(a: BruteForcePlan, b: BruteForcePlan) {
  if (a.cost !== b.cost) return a.cost < b.cost;
  if (a.orderPeriods.length !== b.orderPeriods.length) return a.orderPeriods.length < b.orderPeriods.length;
  const differing = a.orderPeriods.findIndex((period, index) => period !== b.orderPeriods[index]);
  return a.orderPeriods[differing] < b.orderPeriods[differing];
}
