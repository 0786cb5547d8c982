import { sum } from '../../numbers/amounts.js';
import { magnitude } from '../../numbers/gcd.js';
import { coreBounds } from '../core-bounds.js';
import type { CostTable } from '../cost-table.js';
import { CoalitionRows, totalRow } from './coalition-rows.js';
import type { SplitProgram } from './minimize.js';

/** The program whose points are the stable splits. */
export function coreProgram(table: CostTable): SplitProgram {
  return {
    variables: coreBounds(table),
    equalities: [totalRow(table)],
    rows: [],
    coalitions: new CoalitionRows(table),
  };
}

/** The stable splits, with one more variable that stays at or above every margin, negated. */
export function marginProgram(table: CostTable): SplitProgram {
  const shares = coreBounds(table);
  // No single player's margin exceeds the width of its bounds, so the least value is out of reach.
  const level = { least: -sum(shares.map(({ least, most }) => magnitude(most - least))) - 1n, most: 0n };
  return {
    variables: [...shares, level],
    equalities: [totalRow(table)],
    rows: [],
    coalitions: new CoalitionRows(table, true),
  };
}
