// Writes firms into the kernel's memory, as assembly/layout.ts describes it.
import { InputError } from '../../input-error.js';
import type { BacklogRule, LotSizingProblem } from '../situation.js';
import { delayCosts } from '../unit-cost.js';
import type { Kernel } from './instance.js';

const WORD_BITS = 52n;
const WORD_MASK = (1n << WORD_BITS) - 1n;
const COST_KINDS = 4;

/** Loads each value as the nearest double. */
export function loadFirms(kernel: Kernel, firms: readonly LotSizingProblem[], rule: BacklogRule): void {
  const periodCount = firms[0].demand.length;
  kernel.layOut(firms.length, periodCount);
  const doubles = new Float64Array(kernel.memory.buffer, kernel.firmsAt.value);
  let at = 0;
  for (const firm of firms) {
    const fields = [firm.demand, ...costsOf(firm, rule)];
    for (let period = 0; period < periodCount; period++) {
      for (const series of fields) doubles[at++] = Number(series[period]);
    }
  }
}

/** Adds the values without rounding, which only a cost past 2^53 needs. */
export function loadExactFirms(kernel: Kernel, firms: readonly LotSizingProblem[], rule: BacklogRule): void {
  checkWidths(firms);
  const periodCount = firms[0].demand.length;
  const memory = new DataView(kernel.memory.buffer);
  const [exactFirmsAt, rankedCostsAt] = [kernel.exactFirmsAt.value, kernel.rankedCostsAt.value];
  const periodAt = (firm: number, period: number): number =>
    exactFirmsAt + (firm * periodCount + period) * 32;
  const storeWords = (at: number, value: bigint): void => {
    memory.setBigUint64(at, value & WORD_MASK, true);
    memory.setBigUint64(at + 8, value >> WORD_BITS, true);
  };

  const costs = firms.map((firm) => costsOf(firm, rule));
  const ranking = [...firms.keys()];
  for (let period = 0; period < periodCount; period++) {
    firms.forEach(({ demand }, firm) => storeWords(periodAt(firm, period), demand[period]));
    for (let kind = 0; kind < COST_KINDS; kind++) {
      ranking.sort((one, other) => Number(costs[one][kind][period] - costs[other][kind][period]));
      ranking.forEach((firm, rank) => {
        memory.setUint8(periodAt(firm, period) + 16 + kind, rank);
        storeWords(
          rankedCostsAt + ((period * COST_KINDS + kind) * firms.length + rank) * 16,
          costs[firm][kind][period],
        );
      });
    }
  }
}

function costsOf(firm: LotSizingProblem, rule: BacklogRule): (readonly bigint[])[] {
  return [firm.setupCost, firm.purchaseCost, firm.holdingCost, delayCosts(firm, rule)];
}

/** Keeps every cost within three words. The largest scenario that can be stored passes. */
function checkWidths(firms: readonly LotSizingProblem[]): void {
  const total = (series: readonly bigint[]): bigint => series.reduce((sum, value) => sum + value, 0n);
  const fits =
    total(firms.map((firm) => total(firm.demand))) < 1n << 82n &&
    firms.every(
      (firm) =>
        total(firm.setupCost) < 1n << 104n &&
        total([firm.purchaseCost, firm.holdingCost, firm.backlogCost].map(total)) < 1n << 74n,
    );
  if (!fits)
    throw new InputError('The demand and costs are too large to plan. Use larger units or fewer decimals.');
}
