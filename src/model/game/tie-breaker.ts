import { compare } from '../numbers/amounts.js';
import type { Margins } from './margins.js';
import { ceilDivide, floorDivide } from '../numbers/quotients.js';

/** Whole parts are held as a multiple of 2^50 and a rest. Below 2^100, sums of either kind are exact. */
const REST_BITS = 50n;
const LARGEST_AMOUNT = 2 ** 100;

/**
 * Compares margins with a level exactly, yet in doubles, for games in which coalitions tie by the million.
 * Write a column's charge as q + r and the row's charge plus the level as p − s, with p and q whole and r and
 * s in [0, 1). Then margin − level = (cost − p − q) + (s − r). The whole number decides unless it is zero,
 * and then the rank of s among the columns' fractions does.
 */
export class TieBreaker {
  private readonly tops: Float64Array;
  private readonly rests: Float64Array;
  private readonly ranks: Float64Array;
  private readonly sortedFractions: bigint[];

  static canHandle({ table, spread }: Margins, roughLevel: number): boolean {
    return table.residuals.length <= 1 && spread + Math.abs(roughLevel) < LARGEST_AMOUNT;
  }

  constructor(private readonly margins: Margins) {
    const { denominator } = margins.shares;
    const { columns } = margins.exactCharges;
    const wholes = columns.map((charge) => floorDivide(charge, denominator));
    const fractions = columns.map((charge, column) => charge - wholes[column] * denominator);
    this.sortedFractions = fractions.toSorted(compare);
    this.tops = Float64Array.from(wholes, topOf);
    this.rests = Float64Array.from(wholes, restOf);
    this.ranks = Float64Array.from(fractions, (fraction) => this.rankOf(fraction));
  }

  /** For the coalitions of one row, a number with the sign of margin − level. */
  forRow(row: number, level: bigint): (mask: number) => number {
    const { tops, rests, ranks } = this;
    const { table, shares, exactCharges } = this.margins;
    const { values } = table;
    const residuals = table.residuals.at(0);
    const charge = exactCharges.rows[row] + level;
    const whole = ceilDivide(charge, shares.denominator);
    const [top, rest, rank] = [topOf(whole), restOf(whole), this.rankOf(whole * shares.denominator - charge)];
    return (mask) => {
      const column = mask & (tops.length - 1);
      // The first difference is rounded only past 2^53, where the second can no longer change the sign.
      const upper = values[mask] - (top + tops[column]);
      const lower = (residuals ? residuals[mask] : 0) - (rest + rests[column]);
      return upper + lower || rank - ranks[column];
    };
  }

  /** The first position of a fraction among the columns' own, less a half where it is not one of them. */
  private rankOf(fraction: bigint): number {
    let [low, high] = [0, this.sortedFractions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.sortedFractions[middle] < fraction) low = middle + 1;
      else high = middle;
    }
    return this.sortedFractions[low] === fraction ? low : low - 0.5;
  }
}

function topOf(whole: bigint): number {
  return Number((whole >> REST_BITS) << REST_BITS);
}

function restOf(whole: bigint): number {
  return Number(BigInt.asUintN(Number(REST_BITS), whole));
}
