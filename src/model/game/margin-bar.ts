import { compare } from '../numbers/amounts.js';
import { compareCoalitions, sizeOf } from './coalition-mask.js';
import type { Margins } from './margins.js';
import { roughQuotient } from '../numbers/quotients.js';
import { TieBreaker } from './tie-breaker.js';

export interface CoalitionMargin {
  readonly mask: number;
  /** In table units, over the shares' denominator. */
  readonly margin: bigint;
}

/** Up to this many close calls, whole-number arithmetic is cheaper than preparing a tie breaker. */
const FEW_CLOSE_CALLS = 2000;

/**
 * The cut-off in a search for the coalitions with the smallest margins. Coalitions are ranked by margin, then size,
 * then firm order; the bar is the last one that still makes the list, and `compare` says whether another beats it.
 *
 * The answer is always exact, but most are found in doubles. Only a margin too close to the bar's for doubles to tell
 * (a "close call") is worked out in big integers, or by a `TieBreaker` once there have been many.
 */
export class MarginBar {
  private mask = 0;
  private margin = 0n;
  /** The margin as a double, and how far from it a rough margin must lie to be trusted. */
  private level = 0;
  private tolerance = 0;
  /** The least by which two margins can differ. */
  private readonly step: number;
  private closeCalls = 0;
  private tieBreaker: TieBreaker | undefined;
  /** The tie breaker's comparison for the coalitions of `row`, which a scan asks about one after another. */
  private rowSides: ((mask: number) => number) | undefined;
  private row = -1;

  constructor(
    private readonly margins: Margins,
    place: CoalitionMargin,
  ) {
    this.step = roughQuotient(1n, margins.shares.denominator);
    this.moveTo(place);
  }

  moveTo({ mask, margin }: CoalitionMargin): void {
    this.mask = mask;
    this.margin = margin;
    this.level = roughQuotient(margin, this.margins.shares.denominator);
    this.tolerance = this.margins.tolerance(this.level);
    this.row = -1;
  }

  /**
   * A quick test for one row of the table (see half-sums.ts): no coalition in it comes before the bar if its cost,
   * less its column's charge, is above this.
   */
  screenFor(row: number): number {
    // Larger coalitions lose a tie, so they need a margin that is a whole step lower.
    const lead = sizeOf(row) > sizeOf(this.mask) ? this.step : 0;
    return this.margins.roughCharges.rows[row] + this.level + (this.tolerance - lead);
  }

  /** Below zero where the coalition comes before the bar, above zero where it comes after. */
  compare(mask: number): number {
    const distance = this.margins.rough(mask) - this.level;
    if (Math.abs(distance) > this.tolerance) return distance;
    return this.compareExactly(mask) || compareCoalitions(mask, this.mask);
  }

  private compareExactly(mask: number): number {
    const { margins } = this;
    const row = mask >> margins.columnBits;
    if (row === this.row && this.rowSides) return this.rowSides(mask);
    if (++this.closeCalls <= FEW_CLOSE_CALLS || !TieBreaker.canHandle(margins, this.level)) {
      return compare(margins.exact(mask), this.margin);
    }
    this.tieBreaker ??= new TieBreaker(margins);
    this.row = row;
    this.rowSides = this.tieBreaker.forRow(row, this.margin);
    return this.rowSides(mask);
  }
}
