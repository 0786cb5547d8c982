import type { Amounts } from '../../numbers/amounts.js';
import { exactCost, type CostTable } from '../cost-table.js';
import { coalitionTotals } from './coalition-totals.js';
import type { Transfers } from './transfers.js';

const BLOCK_BITS = 12;

/** The smallest margin among the coalitions that the transfers affect, and all of them that have it. */
export function lowestLevel(
  table: CostTable,
  { numerators, denominator }: Amounts,
  transfers: Transfers,
): { margin: bigint; masks: Int32Array } {
  const { values, playerCount } = table;
  const chargeOf = coalitionTotals(numerators);
  const wholeShares = numerators.map((share) => share / denominator);
  const wholeChargeOf = coalitionTotals(wholeShares);
  const blockSize = Math.min(1 << BLOCK_BITS, values.length);
  const chargesInBlock = Float64Array.from({ length: blockSize }, (_, mask) => Number(wholeChargeOf(mask)));
  const size = wholeShares.reduce((total, share) => total + Math.abs(Number(share)), 0);

  // Only the pages that are written to take up memory.
  const masks = new Int32Array(values.length);
  let count = 0;
  let lowest = 0n;
  let ceiling = Infinity;
  for (let block = 0; block < values.length; block += blockSize) {
    const blockCharge = Number(wholeChargeOf(block));
    for (let offset = 0; offset < blockSize; offset++) {
      const mask = block + offset;
      if (values[mask] - blockCharge - chargesInBlock[offset] > ceiling || !transfers.affect(mask)) continue;
      const margin = exactCost(table, mask) * denominator - chargeOf(mask);
      if (count === 0 || margin < lowest) {
        [lowest, count] = [margin, 0];
        // Dropping the fractions moves each share, and the margin, by under 1; rounding, by far under 2^-40.
        const whole = Number(margin / denominator);
        ceiling = whole + playerCount + 1 + (size + Math.abs(whole)) * 2 ** -40;
      }
      if (margin === lowest) masks[count++] = mask;
    }
  }
  return { margin: lowest, masks: masks.subarray(0, count) };
}
