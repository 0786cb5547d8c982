import { grandMask } from './coalition-mask.js';
import type { CostTable } from './cost-table.js';
import { columnBitsFor } from './half-sums.js';

/** A group is the coalitions that differ only in this many lowest players. */
const GROUP_BITS = 4;

/** Far more than the relative error of the few operations on doubles behind a bound. */
export const ROUNDING = 2 ** -44;

/**
 * Lower bounds on the costs in each group of coalitions, by which a scan skips most of a table.
 *
 * Each cost is first lowered by a guess at what the group's varying players are charged: what each adds to all the
 * others. That takes out most of the differences within a group, so one bound serves for all splits.
 */
export class CostFloors {
  private static readonly known = new WeakMap<Float64Array, CostFloors>();

  readonly groupBits: number;
  /** For each group, the least of its lowered costs. */
  readonly floors: Float64Array;
  /** For each place in a group, the guessed charge. */
  private readonly guesses: Float64Array;

  /** Takes one pass over the table the first time. */
  static of(table: CostTable): CostFloors {
    const floors = CostFloors.known.get(table.values) ?? new CostFloors(table);
    CostFloors.known.set(table.values, floors);
    return floors;
  }

  private constructor({ playerCount, values }: CostTable) {
    const everyone = grandMask(playerCount);
    this.groupBits = Math.min(GROUP_BITS, columnBitsFor(playerCount));
    this.guesses = new Float64Array(1 << this.groupBits);
    for (let place = 1; place < this.guesses.length; place++) {
      const player = place & -place;
      this.guesses[place] = this.guesses[place - player] + (values[everyone] - values[everyone - player]);
    }
    this.floors = findFloors(values, this.guesses);
  }

  /**
   * A group's floor less this, and less the charge of its first column, is below every member's cost less its column's
   * charge. `size` bounds the charges.
   */
  allowanceFor(columnCharges: Float64Array, size: number): number {
    let [excess, largestGuess] = [0, 0];
    this.guesses.forEach((guess, place) => {
      excess = Math.max(excess, columnCharges[place] - guess);
      largestGuess = Math.max(largestGuess, Math.abs(guess));
    });
    return excess + (size + largestGuess) * ROUNDING;
  }
}

function findFloors(values: Float64Array, guesses: Float64Array): Float64Array {
  const floors = new Float64Array(values.length / guesses.length);
  for (let group = 0, mask = 0; group < floors.length; group++) {
    let floor = values[mask];
    for (let place = 0; place < guesses.length; place++, mask++) {
      const lowered = values[mask] - guesses[place];
      if (lowered < floor) floor = lowered;
    }
    floors[group] = floor;
  }
  return floors;
}
