import { invariant } from '../../invariant.js';
import { compare, type Amounts } from '../../numbers/amounts.js';
import { Basis } from './basis.js';
import { limitRow, type LinearProgram, type Optimum, type Row } from './linear-program.js';
import { RowSet } from './row-set.js';

/**
 * Minimises by the dual simplex method in whole numbers; null where no point is feasible. It starts from the
 * first usable proposal of tight rows, and has nothing left to do where that is right. Wrong ones cost only time.
 * `findBroken` may add rows that the program leaves out, whenever a point meets all those known so far.
 */
export function solveExactly(
  program: LinearProgram,
  objective: readonly bigint[],
  proposals: readonly (readonly Row[])[],
  findBroken: (point: Amounts) => readonly Row[] = () => [],
): Optimum | null {
  const { variables } = program;
  const limits = variables.flatMap((_, index) => [
    limitRow(variables, index, 'least'),
    limitRow(variables, index, 'most'),
  ]);
  const rows = new RowSet([...limits, ...program.rows]);
  const duals = objective.map((coefficient) => -coefficient);
  const basis = firstStart(program, objective, proposals);
  // Ties in the ratio test go by the starting rows. That perturbs the objective, so no basis comes twice.
  const criteria = [duals, ...basis.rows.map(({ coefficients }) => coefficients)];

  for (;;) {
    const point = basis.vertex();
    let broken = rows.findBroken(point);
    if (!broken) {
      const more = findBroken(point);
      rows.add(more);
      broken = more.at(0);
    }
    if (!broken) {
      const places = [...basis.open].filter((place) => basis.weightIn(duals, place) > 0n);
      return { point, basis: basis.rows, binding: places.map((place) => basis.rows[place]) };
    }
    const place = leavingPlace(basis, broken.coefficients, criteria);
    if (place === undefined) return null;
    basis.swap(place, broken);
  }
}

function firstStart(
  program: LinearProgram,
  objective: readonly bigint[],
  proposals: readonly (readonly Row[])[],
): Basis {
  for (const proposal of proposals) {
    const basis = proposedStart(program, objective, proposal);
    if (basis) return basis;
  }
  return cornerStart(program, objective);
}

/** The basis of the proposed rows, unless a negative dual cannot be mended. */
function proposedStart(program: LinearProgram, objective: readonly bigint[], proposal: readonly Row[]) {
  const basis = new Basis(program.variables, objective);
  for (const equality of program.equalities) basis.hold(equality);
  const places = [...basis.open];
  for (const row of proposal) basis.hold(row);
  for (const place of places) {
    basis.open.add(place);
    if (basis.weightIn(objective, place) <= 0n) continue;
    // A variable's other limit has the opposite dual, and leaves all other duals as they are.
    const { limit } = basis.rows[place];
    if (!limit) return undefined;
    basis.swap(place, limitRow(program.variables, limit.variable, limit.side === 'most' ? 'least' : 'most'));
  }
  return basis;
}

/** The best corner has no negative dual, and taking each equality in by the ratio test keeps it so. */
function cornerStart(program: LinearProgram, objective: readonly bigint[]): Basis {
  const basis = new Basis(program.variables, objective);
  const negated = (coefficients: readonly bigint[]) => coefficients.map((coefficient) => -coefficient);
  const criteria = [negated(objective)];
  for (const equality of program.equalities) {
    const { coefficients } = equality;
    const place =
      leavingPlace(basis, coefficients, criteria) ?? leavingPlace(basis, negated(coefficients), criteria);
    invariant(place !== undefined, 'the equalities of a linear program are independent');
    basis.swap(place, equality);
    basis.open.delete(place);
  }
  return basis;
}

/** The ratio test: the open row whose dual reaches zero first as that of the entering row grows. */
function leavingPlace(
  basis: Basis,
  entering: readonly bigint[],
  criteria: readonly (readonly bigint[])[],
): number | undefined {
  let candidates = [...basis.open]
    .map((place) => ({ place, weight: basis.weightIn(entering, place) }))
    .filter(({ weight }) => weight > 0n);
  for (const criterion of criteria) {
    if (candidates.length <= 1) break;
    const ratios = candidates.map(({ place, weight }) => ({
      dual: basis.weightIn(criterion, place),
      weight,
    }));
    const order = (a: (typeof ratios)[0], b: (typeof ratios)[0]) =>
      compare(a.dual * b.weight, b.dual * a.weight);
    const least = ratios.reduce((best, ratio) => (order(ratio, best) < 0 ? ratio : best));
    candidates = candidates.filter((_, index) => order(ratios[index], least) === 0);
  }
  return candidates.at(0)?.place;
}
