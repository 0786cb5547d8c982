import { InputError } from '../input-error.js';
import { grandMask } from './coalition-mask.js';
import { exactCost, type CostTable } from './cost-table.js';

/** In a stable split, each player pays at least what it adds to all the others, and at most its own cost. */
export function coreBounds(table: CostTable): { least: bigint; most: bigint }[] {
  const everyone = grandMask(table.playerCount);
  return Array.from({ length: table.playerCount }, (_, player) => ({
    least: exactCost(table, everyone) - exactCost(table, everyone ^ (1 << player)),
    most: exactCost(table, 1 << player),
  }));
}

export function emptyCoreError(): InputError {
  return new InputError(
    'This game has no stable split (its core is empty): however the total is shared, some coalition pays less on its own.',
  );
}
