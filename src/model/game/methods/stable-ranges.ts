import type { ProgressListener, StableRange } from '../../results.js';
import { emptyCoreError } from '../core-bounds.js';
import type { CostTable } from '../cost-table.js';
import { coreProgram } from '../programs/core-program.js';
import { coefficientsOf } from '../programs/linear-program.js';
import { minimize } from '../programs/minimize.js';
import { toMoney } from '../table-units.js';

/** For each player, the least and the most that it pays in any stable split. */
export async function stableRanges(table: CostTable, onProgress?: ProgressListener): Promise<StableRange[]> {
  const core = coreProgram(table);
  const extreme = async (player: number, sign: bigint) => {
    const optimum = await minimize(core, coefficientsOf({ [player]: sign }));
    if (!optimum) throw emptyCoreError();
    return toMoney(table, optimum.point)[player];
  };
  const ranges: StableRange[] = [];
  for (let player = 0; player < table.playerCount; player++) {
    ranges.push({ least: await extreme(player, 1n), most: await extreme(player, -1n) });
    onProgress?.(ranges.length / table.playerCount);
  }
  return ranges;
}
