import type { Amounts } from '../numbers/amounts.js';
import { exactCost, type CostTable } from './cost-table.js';
import { columnBitsFor, exactHalfSums, roughHalfSums, type HalfSums } from './half-sums.js';
import { roughQuotient } from '../numbers/quotients.js';

/**
 * Every coalition's margin under one split, in table units. An exact margin is a numerator over the shares'
 * denominator; a rough one is a double.
 */
export class Margins {
  readonly columnBits: number;
  readonly roughCharges: HalfSums<Float64Array>;
  /** The sum of the shares' absolute values. */
  readonly spread: number;
  private charges: HalfSums<bigint[]> | undefined;

  constructor(
    readonly table: CostTable,
    readonly shares: Amounts,
  ) {
    const roughShares = shares.numerators.map((share) => roughQuotient(share, shares.denominator));
    this.columnBits = columnBitsFor(table.playerCount);
    this.roughCharges = roughHalfSums(roughShares);
    this.spread = roughShares.reduce((total, share) => total + Math.abs(share), 0);
  }

  get exactCharges(): HalfSums<bigint[]> {
    return (this.charges ??= exactHalfSums(this.shares.numerators));
  }

  exact(mask: number): bigint {
    const { rows, columns } = this.exactCharges;
    const charge = rows[mask >> this.columnBits] + columns[mask & (columns.length - 1)];
    return exactCost(this.table, mask) * this.shares.denominator - charge;
  }

  rough(mask: number): number {
    const { rows, columns } = this.roughCharges;
    return this.table.values[mask] - columns[mask & (columns.length - 1)] - rows[mask >> this.columnBits];
  }

  /**
   * A rough margin further than this from `level` lies on the same side of it as the exact one. With
   * A = spread + |level|, a cost above 2A in size settles the side by itself. For any other, the errors are
   * 4A (conversions), 12A (half sums), 4A (the cost) and 12A (the last few operations), each times 2^-53:
   * a quarter of this bound. Past the range of doubles it is infinite, and nothing is decided roughly.
   */
  tolerance(level: number): number {
    return (this.spread + Math.abs(level)) * 2 ** -46 + 2 ** -100;
  }
}
