import { grandMask, toMembers } from '../game/coalition-mask.js';
import type { CostTable } from '../game/cost-table.js';
import { lowestPeriod, solveBlocks, type Block } from './kernel/solve-blocks.js';
import { optimalPlan } from './optimal-plan.js';
import { pool } from './pool.js';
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
  const everyone = grandMask(table.playerCount);
  // For each period, the firms not yet seen in a coalition that does not order then.
  const forcing = likelyForcing(situation);
  const firstOrdering = new Array<number>(situation.periodCount).fill(Infinity);

  solveBlocks(situation, { fromMask: 1, toMask: everyone + 1, wantsOrders: true, onProgress }, (block) => {
    for (let word = 0; word < block.orderWordCount; word++) takeIn(block, word, forcing, firstOrdering);
    return forcing.every((firms) => firms === 0) && firstOrdering.some(Number.isFinite);
  });

  const strays = firstOrdering.map((mask, period) => (forcing[period] === 0 ? mask : Infinity));
  const mask = Math.min(...strays);
  return {
    forcedBy: forcing.map(toMembers),
    counterexample: mask === Infinity ? null : { mask, period: strays.indexOf(mask) },
  };
}

/** A firm alone and the grand coalition often refute every period, and the walk then ends at its first order. */
function likelyForcing(situation: Situation): number[] {
  const { firms, backlogRule, periodCount } = situation;
  const together = new Set(optimalPlan(pool(situation, [...firms.keys()]), backlogRule).orderPeriods);
  const forcing = new Array<number>(periodCount).fill(0);
  firms.forEach((own, firm) => {
    for (const period of optimalPlan(own, backlogRule).orderPeriods) {
      if (together.has(period)) forcing[period] |= 1 << firm;
    }
  });
  return forcing;
}

/** Updates the facts of the 32 periods of one word. */
function takeIn(block: Block, word: number, forcing: number[], firstOrdering: number[]): void {
  const { firstMask, size, orderWords, orderWordCount } = block;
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
