/**
 * A mask is read as a row (its upper bits) and a column (its lower bits). The sum of any amounts over a
 * coalition is then one entry of a row table plus one of a column table, each of about 2^(n/2) entries.
 */
export function columnBitsFor(playerCount: number): number {
  return Math.ceil(playerCount / 2);
}

export interface HalfSums<Sums> {
  readonly rows: Sums;
  readonly columns: Sums;
}

export function exactHalfSums(amounts: readonly bigint[]): HalfSums<bigint[]> {
  return inHalves(amounts, (half) => {
    const sums = [0n];
    for (const amount of half) {
      for (let mask = 0, count = sums.length; mask < count; mask++) sums.push(sums[mask] + amount);
    }
    return sums;
  });
}

export function roughHalfSums(amounts: readonly number[]): HalfSums<Float64Array> {
  return inHalves(amounts, (half) => {
    const sums = new Float64Array(1 << half.length);
    half.forEach((amount, player) => {
      for (let mask = 0, bit = 1 << player; mask < bit; mask++) sums[mask + bit] = sums[mask] + amount;
    });
    return sums;
  });
}

function inHalves<Amount, Sums>(
  amounts: readonly Amount[],
  subsetSums: (half: readonly Amount[]) => Sums,
): HalfSums<Sums> {
  const columnBits = columnBitsFor(amounts.length);
  return { rows: subsetSums(amounts.slice(columnBits)), columns: subsetSums(amounts.slice(0, columnBits)) };
}
