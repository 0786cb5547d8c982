import type { ProgressListener } from '../../results.js';
import type { Exact } from '../../numbers/exact.js';
import { emptyCoreError } from '../core-bounds.js';
import type { CostTable } from '../cost-table.js';
import { findTightest } from '../find-tightest.js';
import { marginProgram } from '../programs/core-program.js';
import { levelDown } from '../programs/level-down.js';
import { toMoney } from '../table-units.js';

/** The split that makes the smallest margin as large as possible, then the next, and so on. */
export async function nucleolus(table: CostTable, onProgress?: ProgressListener): Promise<Exact[]> {
  const split = await levelDown(marginProgram(table), onProgress);
  // Coalitions whose charge the bounds alone fix were in no program.
  if (!split || findTightest(table, split, { limit: 1, below: 0n }).length > 0) {
    throw emptyCoreError();
  }
  return toMoney(table, split);
}
