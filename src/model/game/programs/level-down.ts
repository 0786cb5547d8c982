import Fraction from 'fraction.js';
import type { ProgressListener } from '../../results.js';
import { invariant } from '../../invariant.js';
import type { Amounts } from '../../numbers/amounts.js';
import { magnitude } from '../../numbers/gcd.js';
import { columnBitsFor, exactHalfSums } from '../half-sums.js';
import { Basis } from './basis.js';
import { coefficientsOf, limitRow } from './linear-program.js';
import { minimize, type SplitProgram } from './minimize.js';

/**
 * The last variable is a level that some rows stay under. Lowers it as far as it goes, fixes the rows that
 * then cannot move, and lowers it again for the rest, until the shares are settled. The level's least value must
 * be out of reach. Where no point is feasible, the answer is null or breaks a row that no move could change.
 *
 * Only rows with a dual above zero are fixed: one that merely happens to be tight may be slack at another
 * optimum. Rows that the fixed ones span are dropped, so each round settles at least one more dimension.
 */
export async function levelDown(
  program: SplitProgram,
  onProgress?: ProgressListener,
): Promise<Amounts | null> {
  const { playerCount } = program.coalitions.table;
  const level = program.variables.length - 1;
  const objective = coefficientsOf({ [level]: 1n });
  const face = new Basis(program.variables.slice(0, level));
  const pinned = program.variables.flatMap(({ least, most }, variable) =>
    variable < level && least === most ? [limitRow(program.variables, variable, 'most')] : [],
  );
  const equalities = [...program.equalities, ...pinned].filter((row) => face.hold(row) !== undefined);
  const dimensions = face.open.size;
  const sharesMoves = () => [...face.open].map((place) => face.edge(place).slice(0, playerCount));

  while (sharesMoves().some((move) => move.some((entry) => entry !== 0n))) {
    const rows = program.rows.filter((row) => face.placeFor(row.coefficients.slice(0, level)) !== undefined);
    const optimum = await minimize({ ...program, equalities, rows }, objective, unmovedBy(sharesMoves()));
    if (!optimum) return null;
    const reached = new Fraction(optimum.point.numerators[level], optimum.point.denominator);
    const openBefore = face.open.size;
    for (const { coefficients, bound } of optimum.binding) {
      const fixed = {
        coefficients: coefficients.slice(0, level),
        bound: bound.sub(reached.mul(coefficients[level] ?? 0n)),
      };
      if (face.hold(fixed) !== undefined) equalities.push(fixed);
    }
    invariant(face.open.size < openBefore, 'each level settles a dimension');
    onProgress?.(1 - face.open.size / dimensions);
  }
  onProgress?.(1);
  const { numerators, denominator } = face.vertex();
  return { numerators: numerators.slice(0, playerCount), denominator };
}

/** Tells whether no move changes a coalition's charge. The moves are packed as digits of one number a player. */
function unmovedBy(moves: readonly (readonly bigint[])[]): (mask: number) => boolean {
  const radix = moves.flat().reduce((total, entry) => total + magnitude(entry), 1n);
  const packed = moves[0].map((_, player) =>
    moves.reduce((digits, move) => digits * radix + move[player], 0n),
  );
  const { rows, columns } = exactHalfSums(packed);
  const columnBits = columnBitsFor(packed.length);
  // A scan may ask for every coalition, so equal sums get equal small labels.
  const labels = new Map(columns.map((total, column) => [total, column]));
  const columnLabels = Int32Array.from(columns.map((total) => labels.get(total) ?? -1));
  const rowLabels = Int32Array.from(rows.map((total) => labels.get(-total) ?? -1));
  return (mask) => rowLabels[mask >> columnBits] === columnLabels[mask & (columnLabels.length - 1)];
}
