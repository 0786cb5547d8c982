import { holds, periodOf, type Line } from '../tables/table.js';

/**
 * The order that every firm's rows agree with, so that a period which the first firm lacks still finds its place.
 * Where they agree on none, and among periods that no firm relates, it is the order in which they first appear.
 * `spellings` gives each label's place in that order, and `groups` has the lines of each firm and product.
 */
export function fileOrder(
  groups: Iterable<readonly Line[]>,
  spellings: ReadonlyMap<string, number>,
): { order: number[]; isAgreed: boolean } {
  const predecessors = new Map([...spellings.values()].map((period) => [period, new Set<number>()]));
  const asFound = [...predecessors.keys()];
  for (const lines of groups) {
    let [before, table]: [number | undefined, unknown] = [undefined, null];
    for (const line of lines) {
      if (!holds(line, 'demand')) continue;
      if (line.table !== table || line.table.across === 'PERIODS') [before, table] = [undefined, line.table];
      for (const column of line.columns) {
        const period = spellings.get(periodOf(line, column) ?? '');
        if (period !== undefined && before !== undefined && period !== before)
          predecessors.get(period)?.add(before);
        before = period ?? before;
        if (line.period !== null) break;
      }
    }
  }

  const order: number[] = [];
  while (predecessors.size > 0) {
    const [next] = [...predecessors].find(([, earlier]) => earlier.size === 0) ?? [];
    if (next === undefined) return { order: asFound, isAgreed: false };
    order.push(next);
    predecessors.delete(next);
    for (const earlier of predecessors.values()) earlier.delete(next);
  }
  return { order, isAgreed: true };
}
