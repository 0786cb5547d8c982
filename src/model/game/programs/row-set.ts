import { dot, type Amounts } from '../../numbers/amounts.js';
import { roughQuotient } from '../../numbers/quotients.js';
import type { Row } from './linear-program.js';

/** A row in doubles, without its zeros. */
interface RoughRow {
  readonly row: Row;
  readonly variables: readonly number[];
  readonly coefficients: readonly number[];
  readonly bound: number;
  /** The sum of the coefficients' absolute values. */
  readonly weight: number;
}

/** Far more than the relative error of a row's sum in doubles. */
const ROUNDING = 2 ** -40;

const roughRows = new WeakMap<Row, RoughRow>();

/** Rows that a point is checked against: in doubles, and exactly where those cannot tell. */
export class RowSet {
  private readonly rows: RoughRow[] = [];

  constructor(rows: readonly Row[]) {
    this.add(rows);
  }

  add(rows: readonly Row[]): void {
    for (const row of rows) this.rows.push(roughRows.get(row) ?? toRough(row));
  }

  /** A row that the point breaks, the worst as far as doubles can tell. None is an exact answer. */
  findBroken(point: Amounts): Row | undefined {
    const values = new Float64Array(point.numerators.map((value) => roughQuotient(value, point.denominator)));
    const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const doubtful: Row[] = [];
    let worst: Row | undefined;
    let worstExcess = 0;
    for (const { row, variables, coefficients, bound, weight } of this.rows) {
      let excess = -bound;
      for (let term = 0; term < variables.length; term++)
        excess += coefficients[term] * values[variables[term]];
      // Negated, so that numbers past the range of doubles are doubtful too.
      if (!(Math.abs(excess) > (weight * largest + Math.abs(bound)) * ROUNDING)) doubtful.push(row);
      else if (excess > worstExcess) [worst, worstExcess] = [row, excess];
    }
    return worst ?? doubtful.find((row) => isBroken(row, point));
  }
}

function toRough(row: Row): RoughRow {
  const variables = [...row.coefficients.keys()].filter((variable) => row.coefficients[variable] !== 0n);
  const coefficients = variables.map((variable) => Number(row.coefficients[variable]));
  const bound = roughQuotient(row.bound.s * row.bound.n, row.bound.d);
  const rough = {
    row,
    variables,
    coefficients,
    bound,
    weight: coefficients.reduce((all, own) => all + Math.abs(own), 0),
  };
  roughRows.set(row, rough);
  return rough;
}

function isBroken({ coefficients, bound }: Row, { numerators, denominator }: Amounts): boolean {
  return dot(coefficients, numerators) * bound.d > bound.s * bound.n * denominator;
}
