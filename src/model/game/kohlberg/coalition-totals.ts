const GROUP_BITS = 9;
const GROUP_MASK = (1 << GROUP_BITS) - 1;

/** Adds amounts up over any coalition by three look-ups, one for each group of nine players. */
export function coalitionTotals(amounts: readonly bigint[]): (mask: number) => bigint {
  const [first, second, third] = [0, 1, 2].map((group) =>
    amounts
      .slice(group * GROUP_BITS, (group + 1) * GROUP_BITS)
      .reduce((totals, amount) => totals.concat(totals.map((total) => total + amount)), [0n]),
  );
  return (mask) =>
    first[mask & GROUP_MASK] + second[(mask >> GROUP_BITS) & GROUP_MASK] + third[mask >> (2 * GROUP_BITS)];
}
