import type { CoalitionRows } from './coalition-rows.js';
import { solveExactly } from './exact-simplex.js';
import { FloatingProgram, loadHighs } from './floating-program.js';
import type { LinearProgram, Optimum, Row } from './linear-program.js';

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
  const highs = await loadHighs();
  const relaxation = relax(program, isSettled);
  const floating = new FloatingProgram(highs, relaxation, objective);
  try {
    return generateRows(relaxation, objective, isSettled, floating);
  } finally {
    floating.dispose();
  }
}

/** The same optimum by the exact simplex alone: quicker for rows of only ones and zeros, with nothing to load. */
export function minimizeUnaided(program: SplitProgram, objective: readonly bigint[]): Optimum | null {
  return solveExactly(relax(program), objective, [], (point) => program.coalitions.findBroken(point));
}

function relax(program: SplitProgram, isSettled?: (mask: number) => boolean): SplitProgram {
  return { ...program, rows: [...program.rows, ...program.coalitions.known(isSettled)] };
}

function generateRows(
  relaxation: SplitProgram,
  objective: readonly bigint[],
  isSettled: ((mask: number) => boolean) | undefined,
  floating: FloatingProgram,
): Optimum | null {
  const rows = [...relaxation.rows];
  let optimum: Optimum | null = null;
  for (;;) {
    const proposals: (readonly Row[])[] = [floating.propose(), optimum?.basis].filter((basis) => !!basis);
    optimum = solveExactly({ ...relaxation, rows }, objective, proposals);
    if (!optimum) return null;
    const broken = relaxation.coalitions.findBroken(optimum.point, isSettled);
    if (broken.length === 0) return optimum;
    rows.push(...broken);
    floating.addRows(broken);
  }
}
