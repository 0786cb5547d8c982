import type { CoalitionRows } from './coalition-rows.js';
import { solveExactly } from './exact-simplex.js';
import { FloatingProgram, loadHighs } from './floating-program.js';
import type { LinearProgram, Optimum } from './linear-program.js';

/** A linear program whose first variables are the shares, with a row for every proper coalition besides. */
export interface SplitProgram extends LinearProgram {
  readonly coalitions: CoalitionRows;
}

/**
 * The exact optimum, by row generation; null where no point is feasible. HiGHS proposes a basis for the rows
 * made so far, the exact simplex confirms or mends it, and an exact scan of the table finds the rows that its
 * point breaks. Settled coalitions, which must include the grand one, have no row.
 */
export async function minimize(
  program: SplitProgram,
  objective: readonly bigint[],
  isSettled?: (mask: number) => boolean,
): Promise<Optimum | null> {
  const rows = [...program.rows, ...program.coalitions.known(isSettled)];
  const relaxation = { ...program, rows };
  const floating = new FloatingProgram(await loadHighs(), relaxation, objective);
  try {
    for (;;) {
      const optimum = solveExactly(relaxation, objective, floating.propose());
      if (!optimum) return null;
      const broken = program.coalitions.findBroken(optimum.point, isSettled);
      if (broken.length === 0) return optimum;
      rows.push(...broken);
      floating.addRows(broken);
    }
  } finally {
    floating.dispose();
  }
}
