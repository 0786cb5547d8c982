import type { CostTable } from '../game/cost-table.js';
import { forEachPlan } from './for-each-plan.js';
import type { Situation } from './situation.js';

/** Firms and periods count from 0. */
export interface OrderFacts {
  /** For each period, the firms whose every coalition orders then. A period with any is consolidated. */
  readonly forcedBy: number[][];
  /** The lowest mask that orders in a period that is not consolidated, and its first such period. */
  readonly counterexample: { readonly mask: number; readonly period: number } | null;
}

export function orderFacts(
  situation: Situation,
  table: CostTable,
  onProgress?: (done: number) => void,
): OrderFacts {
  const everyone = 2 ** table.playerCount - 1;
  const forcing = new Array<number>(situation.periodCount).fill(everyone);
  const firstOrdering = new Array<number>(situation.periodCount).fill(Infinity);
  forEachPlan(situation, (mask, { orderPeriods }) => {
    for (let period = 0; period < forcing.length; period++) {
      if (orderPeriods.includes(period)) firstOrdering[period] = Math.min(firstOrdering[period], mask);
      else forcing[period] &= ~mask;
    }
  });
  onProgress?.(1);
  const strays = firstOrdering.map((mask, period) => (forcing[period] === 0 ? mask : Infinity));
  const mask = Math.min(...strays);
  return {
    forcedBy: forcing.map((firms) => [...situation.firms.keys()].filter((firm) => (firms >> firm) & 1)),
    counterexample: mask === Infinity ? null : { mask, period: strays.indexOf(mask) },
  };
}
