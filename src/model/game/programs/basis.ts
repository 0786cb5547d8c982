import { dot, type Amounts } from '../../numbers/amounts.js';
import { lcm } from '../../numbers/gcd.js';
import { limitRow, type Row, type Variable } from './linear-program.js';

/**
 * As many independent rows as there are variables, with their inverse in whole numbers: row k times edge j is
 * the determinant where k = j, else zero. Swaps divide exactly (Bareiss), so nothing is rounded or reduced.
 */
export class Basis {
  readonly rows: Row[];
  /** The places whose rows may still be swapped out. Their edges span the moves that keep the others tight. */
  readonly open: Set<number>;
  private edges: bigint[][];
  private determinant = 1n;

  /** Starts at the corner of the variables' limits that is best for the objective. */
  constructor(variables: readonly Variable[], objective: readonly bigint[] = []) {
    this.rows = variables.map((_, index) =>
      limitRow(variables, index, objective[index] < 0n ? 'most' : 'least'),
    );
    this.edges = this.rows.map(({ coefficients }) => variables.map((_, index) => coefficients[index] ?? 0n));
    this.open = new Set(variables.keys());
  }

  edge(place: number): readonly bigint[] {
    return this.edges[place];
  }

  /** The weight of the row at `place` in the given coefficients, times the determinant. */
  weightIn(coefficients: readonly bigint[], place: number): bigint {
    return dot(coefficients, this.edges[place]);
  }

  /** An open place that a row with these coefficients could take. None where the closed rows span them. */
  placeFor(coefficients: readonly bigint[]): number | undefined {
    for (const place of this.open) if (this.weightIn(coefficients, place) !== 0n) return place;
    return undefined;
  }

  /** Takes the row in and closes its place, unless the closed rows span it. */
  hold(row: Row): number | undefined {
    const place = this.placeFor(row.coefficients);
    if (place === undefined) return undefined;
    this.swap(place, row);
    this.open.delete(place);
    return place;
  }

  swap(place: number, row: Row): void {
    const weight = this.weightIn(row.coefficients, place);
    const pivot = weight < 0n ? -weight : weight;
    const pivotEdge = weight < 0n ? this.edges[place].map((entry) => -entry) : this.edges[place];
    const { determinant } = this;
    this.edges = this.edges.map((edge, other) => {
      if (other === place) return pivotEdge;
      const factor = dot(row.coefficients, edge);
      if (factor === 0n && pivot === determinant) return edge;
      return edge.map((entry, index) => (entry * pivot - factor * pivotEdge[index]) / determinant);
    });
    this.determinant = pivot;
    this.rows[place] = row;
  }

  /** The point at which every row of the basis is tight. */
  vertex(): Amounts {
    const common = this.rows.reduce((multiple, { bound }) => lcm(multiple, bound.d), 1n);
    const bounds = this.rows.map(({ bound }) => bound.s * bound.n * (common / bound.d));
    return {
      numerators: bounds.map((_, index) =>
        this.edges.reduce((total, edge, place) => total + edge[index] * bounds[place], 0n),
      ),
      denominator: common * this.determinant,
    };
  }
}
