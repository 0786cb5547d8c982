import { compare, type Amounts } from '../numbers/amounts.js';
import { compareCoalitions, grandMask } from './coalition-mask.js';
import { CostFloors, ROUNDING } from './cost-floors.js';
import type { CostTable } from './cost-table.js';
import { MarginBar, type CoalitionMargin } from './margin-bar.js';
import { Margins } from './margins.js';

export interface TightestSearch {
  readonly limit: number;
  /** Keeps to margins below this one, over the shares' denominator. */
  readonly below?: bigint;
  /** Keeps to the coalitions that come after this one. */
  readonly after?: number;
  /** Proper coalitions where left out. The empty one is never offered. */
  readonly accepts?: (mask: number) => boolean;
}

/**
 * The coalitions with the smallest margins, in exact order, ties by size and firm order. Shares are in table
 * units. One subtraction of doubles rules out most groups of coalitions, and nearly every coalition in the rest.
 * Only close calls cost more.
 */
export function findTightest(table: CostTable, shares: Amounts, search: TightestSearch): CoalitionMargin[] {
  const everyone = grandMask(table.playerCount);
  const { limit, below, after, accepts = (mask: number) => mask !== everyone } = search;
  const margins = new Margins(table, shares);
  const { rows, columns } = margins.roughCharges;
  const measure = (mask: number): CoalitionMargin => ({ mask, margin: margins.exact(mask) });
  const start = after === undefined ? undefined : new MarginBar(margins, measure(after));
  let bar = below === undefined ? undefined : new MarginBar(margins, { mask: 0, margin: below });
  let kept: CoalitionMargin[] = [];

  const floors = CostFloors.of(table);
  const allowance = floors.allowanceFor(columns, margins.spread);
  const passed = new Int32Array(columns.length);
  // Rows are taken in a scattered order, so that margins that fall steadily cannot move the bar at every step.
  const stride = Math.floor(rows.length * 0.618) | 1;
  for (let visited = 0; visited < rows.length; visited++) {
    const row = (visited * stride) & (rows.length - 1);
    const screen = bar ? bar.screenFor(row) : Infinity;
    const groupScreen = screen + allowance + Math.abs(screen) * ROUNDING;
    const count = screenRow(
      table.values,
      floors,
      row << margins.columnBits,
      columns,
      screen,
      groupScreen,
      passed,
    );
    for (let index = 0; index < count; index++) {
      const mask = passed[index];
      if (mask === 0 || !accepts(mask)) continue;
      if ((start && start.compare(mask) <= 0) || (bar && bar.compare(mask) >= 0)) continue;
      if (kept.push(measure(mask)) <= 2 * limit) continue;
      kept = firstOf(kept, limit);
      if (bar) bar.moveTo(kept[limit - 1]);
      else bar = new MarginBar(margins, kept[limit - 1]);
    }
  }
  return firstOf(kept, limit);
}

/** Lists the row's coalitions whose cost, less their column's charge, is not above `screen`. Returns their number. */
function screenRow(
  costs: Float64Array,
  { floors, groupBits }: CostFloors,
  firstMask: number,
  charges: Float64Array,
  screen: number,
  groupScreen: number,
  passed: Int32Array,
): number {
  const groupSize = 1 << groupBits;
  let count = 0;
  for (let first = 0, group = firstMask >> groupBits; first < charges.length; first += groupSize, group++) {
    if (floors[group] - charges[first] > groupScreen) continue;
    for (let column = first; column < first + groupSize; column++) {
      // Negated, so that shares past the range of doubles (NaN here) pass on to the exact comparison.
      if (!(costs[firstMask + column] - charges[column] > screen)) passed[count++] = firstMask + column;
    }
  }
  return count;
}

function firstOf(found: CoalitionMargin[], limit: number): CoalitionMargin[] {
  return found
    .sort((a, b) => compare(a.margin, b.margin) || compareCoalitions(a.mask, b.mask))
    .slice(0, limit);
}
