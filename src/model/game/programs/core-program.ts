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
