import { toMembers } from '../game/coalition-mask.js';
import { lowestPeriod, type OrderSets } from './solve-blocks.js';
import { optimalPlan } from './optimal-plan.js';
import { forEachOrderSet } from './order-sets.js';
import { pool } from './pool.js';
import type { ProductSituation } from './situation.js';

/** Firms and periods count from 0. */
export interface OrderFacts {
  /** For each period, the firms whose every coalition orders then. A period with any is consolidated. */
  readonly forcedBy: number[][];
  /** The lowest mask that orders in a period that is not consolidated, and its first such period. */
  readonly counterexample: { readonly mask: number; readonly period: number } | null;
}

export function orderFacts(situation: ProductSituation, onProgress?: (done: number) => void): OrderFacts {
  // For each period, the firms not yet seen in a coalition that does not order then.
  const forcing = likelyForcing(situation);
  const firstOrdering = new Array<number>(situation.periodCount).fill(Infinity);

  const takeIn = (sets: OrderSets): boolean => {
    for (let word = 0; word < sets.orderWordCount; word++) takeInWord(sets, word, forcing, firstOrdering);
    return forcing.every((firms) => firms === 0) && firstOrdering.some(Number.isFinite);
  };
  forEachOrderSet(situation, takeIn, onProgress);

  const strays = firstOrdering.map((mask, period) => (forcing[period] === 0 ? mask : Infinity));
  const mask = Math.min(...strays);
  return {
    forcedBy: forcing.map(toMembers),
    counterexample: mask === Infinity ? null : { mask, period: strays.indexOf(mask) },
  };
}

/** A firm alone and the grand coalition often refute every period, and the walk then ends at its first order. */
function likelyForcing(situation: ProductSituation): number[] {
  const { firms, backlogRule, periodCount } = situation;
  const together = new Set(optimalPlan(pool(situation, [...firms.keys()]), backlogRule).orderPeriods);
  const forcing = new Array<number>(periodCount).fill(0);
  firms.forEach((_, firm) => {
    for (const period of optimalPlan(pool(situation, [firm]), backlogRule).orderPeriods) {
      if (together.has(period)) forcing[period] |= 1 << firm;
    }
  });
  return forcing;
}

/** Updates the facts of the 32 periods of one word. */
function takeInWord(sets: OrderSets, word: number, forcing: number[], firstOrdering: number[]): void {
  const { firstMask, size, orderWords, orderWordCount } = sets;
  let open = 0;
  let unseen = 0;
  for (let period = 32 * word; period < Math.min(forcing.length, 32 * word + 32); period++) {
    if (forcing[period] !== 0) open |= 1 << (period % 32);
    if (firstOrdering[period] === Infinity) unseen |= 1 << (period % 32);
  }
  for (let index = 0; index < size; index++) {
    const mask = firstMask + index;
    const orders = orderWords[index * orderWordCount + word];
    for (let bits = open & ~orders; bits !== 0; bits &= bits - 1) forcing[lowestPeriod(word, bits)] &= ~mask;
    for (let bits = unseen & orders; bits !== 0; bits &= bits - 1)
      firstOrdering[lowestPeriod(word, bits)] = mask;
    unseen &= ~orders;
  }
}
