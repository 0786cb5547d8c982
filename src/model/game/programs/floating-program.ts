import type { Highs, Model } from 'highs';
import { dot } from '../../numbers/amounts.js';
import { magnitude } from '../../numbers/gcd.js';
import { roughQuotient } from '../../numbers/quotients.js';
import { limitRow, type LinearProgram, type Row, type Variable } from './linear-program.js';

const OPTIONS = { output_flag: false, presolve: 'off', solver: 'simplex', simplex_iteration_limit: 5000 };

/** HiGHS drops smaller entries, with a warning. */
const SMALLEST_ENTRY = 1e-9;

let runtime: Promise<Highs> | undefined;

/** Loaded once in each thread, and only when a method needs it. */
export function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build. The default export of its ES module is the loader itself.
  return (runtime ??= import('highs').then((highs) => (highs.default as unknown as () => Promise<Highs>)()));
}

/**
 * A linear program in doubles, which only proposes the rows that are tight at the optimum. Each variable is
 * mapped onto [0, 1], so that HiGHS works on savings and not on costs, and each row's largest entry is 1.
 */
export class FloatingProgram {
  private readonly model: Model;
  private readonly variables: readonly Variable[];
  private readonly origin: bigint[];
  private readonly widths: bigint[];
  private readonly rows: Row[] = [];
  private readonly equalityCount: number;

  constructor(
    private readonly highs: Highs,
    { variables, equalities, rows }: LinearProgram,
    objective: readonly bigint[],
  ) {
    this.variables = variables;
    this.origin = variables.map(({ least }) => least);
    this.widths = variables.map(({ least, most }) => most - least);
    this.equalityCount = equalities.length;
    this.rows.push(...equalities, ...rows);
    const { lower, upper, matrix } = this.rescaleRows(0);
    const costs = this.rescale(objective).entries;
    this.model = highs.createModel({
      numCols: variables.length,
      numRows: this.rows.length,
      colCost: variables.map((_, index) => costs[index] ?? 0),
      colLower: variables.map(() => 0),
      colUpper: variables.map(() => 1),
      rowLower: lower,
      rowUpper: upper,
      matrix,
    });
    this.model.options.set(OPTIONS);
  }

  addRows(rows: readonly Row[]): void {
    const first = this.rows.length;
    this.rows.push(...rows);
    this.model.addRows(this.rescaleRows(first));
  }

  /** The rows of the optimal basis, largest dual first. None where HiGHS finds no optimum. */
  propose(): Row[] | undefined {
    const { model, variables } = this;
    const { modelStatus, basisStatus } = this.highs.constants;
    model.raw.run();
    if (model.getModelStatus() !== modelStatus.optimal) return undefined;
    const { colStatus, rowStatus } = model.getBasis();
    const { colDual, rowDual } = model.getSolution();
    const tight: { row: Row; dual: number }[] = [];
    colStatus.forEach((status, index) => {
      const side = status === basisStatus.upper ? 'most' : 'least';
      if (status !== basisStatus.basic)
        tight.push({ row: limitRow(variables, index, side), dual: colDual[index] });
    });
    rowStatus.forEach((status, index) => {
      if (status !== basisStatus.basic) tight.push({ row: this.rows[index], dual: rowDual[index] });
    });
    return tight.sort((a, b) => Math.abs(b.dual) - Math.abs(a.dual)).map(({ row }) => row);
  }

  dispose(): void {
    this.model.dispose();
  }

  private rescale(coefficients: readonly bigint[]): { entries: number[]; divisor: bigint } {
    const scaled = coefficients.map((coefficient, index) => coefficient * this.widths[index]);
    const divisor = scaled.reduce((most, entry) => (magnitude(entry) > most ? magnitude(entry) : most), 1n);
    return { entries: scaled.map((entry) => (entry === 0n ? 0 : roughQuotient(entry, divisor))), divisor };
  }

  private rescaleRows(first: number) {
    const [lower, upper, starts, indices, values]: number[][] = [[], [], [0], [], []];
    const numCols = this.variables.length;
    for (let index = first; index < this.rows.length; index++) {
      const { coefficients, bound } = this.rows[index];
      const { entries, divisor } = this.rescale(coefficients);
      const room = roughQuotient(
        bound.s * bound.n - dot(coefficients, this.origin) * bound.d,
        bound.d * divisor,
      );
      // A rescaled row cannot pass ±numCols, so a bound further out means the same and stays finite.
      const limit = Math.max(-numCols - 1, Math.min(room, numCols + 1));
      lower.push(index < this.equalityCount ? limit : -this.highs.infinity);
      upper.push(limit);
      entries.forEach((entry, column) => {
        if (Math.abs(entry) <= SMALLEST_ENTRY) return;
        indices.push(column);
        values.push(entry);
      });
      starts.push(indices.length);
    }
    return {
      lower: Float64Array.from(lower),
      upper: Float64Array.from(upper),
      matrix: {
        format: 'csr' as const,
        numRows: upper.length,
        numCols,
        starts: Int32Array.from(starts),
        indices: Int32Array.from(indices),
        values: Float64Array.from(values),
      },
    };
  }
}
