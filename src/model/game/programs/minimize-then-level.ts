import type { ProgressListener } from '../../results.js';
import { invariant } from '../../invariant.js';
import { dot, type Amounts } from '../../numbers/amounts.js';
import type { Ratio } from '../../numbers/exact.js';
import { levelDown } from './level-down.js';
import type { Row, Variable } from './linear-program.js';
import { minimize, type SplitProgram } from './minimize.js';

export interface TieRule {
  /** One more variable, after the program's own. */
  readonly level: Variable;
  readonly rows: readonly Row[];
}

/** The least value of the objective, and of the splits that reach it the one that levels the tie rule down. */
export async function minimizeThenLevel(
  program: SplitProgram,
  objective: readonly bigint[],
  tieRule: TieRule,
  onProgress?: ProgressListener,
): Promise<{ value: Ratio; split: Amounts } | null> {
  const optimum = await minimize(program, objective);
  if (!optimum) return null;
  const split = await levelDown(
    {
      variables: [...program.variables, tieRule.level],
      equalities: [...program.equalities, ...optimum.binding],
      rows: [...program.rows, ...tieRule.rows],
      coalitions: program.coalitions,
    },
    onProgress,
  );
  invariant(split, 'an optimum is a feasible point of its tie rule');
  return { value: [dot(objective, optimum.point.numerators), optimum.point.denominator], split };
}
