import type { Members } from '../../results.js';
import { emptyCoreError } from '../core-bounds.js';
import type { CostTable } from '../cost-table.js';
import { marginProgram } from '../programs/core-program.js';
import { coefficientsOf } from '../programs/linear-program.js';
import { minimizeUnaided } from '../programs/minimize.js';
import { tabulateCosts, type CostInput } from '../tabulate-costs.js';

export type { CostInput };

/**
 * Tabulates any cost game that has a stable split, and refuses any other. `costOf` is asked once for each
 * coalition but the empty one, which costs nothing. For a game of profits, negate both the values and the shares.
 */
export function createCostGame(playerCount: number, costOf: (members: Members) => CostInput): CostTable {
  const table = tabulateCosts(playerCount, costOf);
  if (minimizeUnaided(marginProgram(table), coefficientsOf({ [playerCount]: 1n }))) return table;
  throw emptyCoreError();
}
