import type { ProgressListener } from '../analysis/results.js';
import { sum } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import { magnitude } from '../numbers/gcd.js';
import { coreBounds, emptyCoreError } from './core-bounds.js';
import type { CostTable } from './cost-table.js';
import { CoalitionRows, totalRow } from './programs/coalition-rows.js';
import { levelDown } from './programs/level-down.js';
import { toMoney } from './table-units.js';

/** The split that makes the smallest margin as large as possible, then the next, and so on. */
export async function nucleolus(table: CostTable, onProgress?: ProgressListener): Promise<Exact[]> {
  const shares = coreBounds(table);
  // The level is the smallest margin, negated. No single player's margin exceeds the width of its bounds.
  const level = { least: -sum(shares.map(({ least, most }) => magnitude(most - least))) - 1n, most: 0n };
  const split = await levelDown(
    {
      variables: [...shares, level],
      equalities: [totalRow(table)],
      rows: [],
      coalitions: new CoalitionRows(table, true),
    },
    onProgress,
  );
  if (!split) throw emptyCoreError('The nucleolus');
  return toMoney(table, split);
}
