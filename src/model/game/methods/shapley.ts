import { dot, sum } from '../../numbers/amounts.js';
import type { Exact } from '../../numbers/exact.js';
import { sizeOf } from '../coalition-mask.js';
import type { CostTable } from '../cost-table.js';
import { columnBitsFor } from '../half-sums.js';
import { toMoney } from '../table-units.js';

/** At most C(13, 6) < 2^11 limbs are added together, so their sum is exact in a double. */
const LIMB_BITS = 42;
const LIMB = 2 ** LIMB_BITS;

/**
 * Each player's added cost, averaged over all orders of arrival. With w(s) = s!·(n − 1 − s)!, player i pays
 * [Σ_{S ∋ i} c(S)·(w(|S| − 1) + w(|S|)) − Σ_S c(S)·w(|S|)] / n!. That needs only the costs summed by size
 * in each row and each column of the table, which one pass gives.
 */
export function shapleyValue(table: CostTable): Exact[] {
  const { playerCount } = table;
  const totals = sumCostsBySize(table);
  const weight = (size: number) =>
    size < 0 || size === playerCount ? 0n : factorial(size) * factorial(playerCount - 1 - size);
  const sizes = Array.from({ length: playerCount + 1 }, (_, size) => size);
  const memberWeights = sizes.map((size) => weight(size - 1) + weight(size));
  const common = dot(totals.all, sizes.map(weight));
  return toMoney(table, {
    numerators: totals.byMember.map((costs) => dot(costs, memberWeights) - common),
    denominator: factorial(playerCount),
  });
}

function sumCostsBySize({ playerCount, values, residuals }: CostTable) {
  const zeros = () => new Array<bigint>(playerCount + 1).fill(0n);
  const all = zeros();
  const byMember = Array.from({ length: playerCount }, zeros);
  const columnBits = columnBitsFor(playerCount);

  for (const plane of [values, ...residuals]) {
    for (let shift = 0, hasMore = true; hasMore; shift += LIMB_BITS) {
      const limbs = sumLimbs(plane, playerCount, 2 ** -shift);
      const fold = (half: Float64Array[], firstPlayer: number) =>
        half.map((sums, size) => {
          const { total, members } = sumByMember(sums);
          members.forEach((cost, bit) => (byMember[firstPlayer + bit][size] += cost << BigInt(shift)));
          return total << BigInt(shift);
        });
      fold(limbs.rows, columnBits);
      fold(limbs.columns, 0).forEach((cost, size) => (all[size] += cost));
      hasMore = limbs.hasMore;
    }
  }
  return { all, byMember };
}

/** For each coalition size, one limb of the costs summed over each row and over each column. */
function sumLimbs(plane: Float64Array, playerCount: number, unit: number) {
  const columnBits = columnBitsFor(playerCount);
  const [rowCount, columnCount] = [1 << (playerCount - columnBits), 1 << columnBits];
  const rowSums = new Float64Array((playerCount + 1) * rowCount);
  const columnSums = new Float64Array((playerCount + 1) * columnCount);
  const columnSizes = Int32Array.from({ length: columnCount }, (_, column) => sizeOf(column));
  let hasMore = false;
  for (let row = 0; row < rowCount; row++) {
    const rowSize = sizeOf(row);
    for (let column = 0; column < columnCount; column++) {
      let limb = Math.trunc(plane[(row << columnBits) + column] * unit);
      if (Math.abs(limb) >= LIMB) {
        limb -= Math.trunc(limb / LIMB) * LIMB;
        hasMore = true;
      }
      const size = rowSize + columnSizes[column];
      rowSums[size * rowCount + row] += limb;
      columnSums[size * columnCount + column] += limb;
    }
  }
  const bySize = (sums: Float64Array, count: number) =>
    Array.from({ length: playerCount + 1 }, (_, size) => sums.subarray(size * count, (size + 1) * count));
  return { rows: bySize(rowSums, rowCount), columns: bySize(columnSums, columnCount), hasMore };
}

/** The total of all entries, and for each bit that of the entries whose index has it. */
function sumByMember(entries: Float64Array): { total: bigint; members: bigint[] } {
  const members: bigint[] = [];
  let sums = Array.from(entries, (entry) => BigInt(entry));
  while (sums.length > 1) {
    const upper = sums.splice(sums.length / 2);
    members.unshift(sum(upper));
    sums = sums.map((lower, index) => lower + upper[index]);
  }
  return { total: sums[0], members };
}

function factorial(count: number): bigint {
  return count === 0 ? 1n : BigInt(count) * factorial(count - 1);
}
