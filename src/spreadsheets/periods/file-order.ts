import { nameKey } from '../../platform/names.js';
import type { Entry } from '../tables/table.js';

/**
 * The order that every firm's rows agree with, so that a period which the first firm lacks still finds its place.
 * Where they agree on none, and among periods that no firm relates, it is the order of `keys`.
 */
export function fileOrder(
  entries: readonly Entry[],
  keys: readonly string[],
): { keys: string[]; isAgreed: boolean } {
  const predecessors = new Map(keys.map((key) => [key, new Set<string>()]));
  const latest = new Map<string, Entry>();
  for (const entry of entries) {
    if (entry.measure !== 'demand' || entry.period === null) continue;
    const before = latest.get(entry.firm);
    latest.set(entry.firm, entry);
    if (before?.table !== entry.table || before.period === entry.period) continue;
    predecessors.get(nameKey(entry.period))?.add(nameKey(before.period ?? ''));
  }

  const ordered: string[] = [];
  while (predecessors.size > 0) {
    const [next] = [...predecessors].find(([, earlier]) => earlier.size === 0) ?? [];
    if (next === undefined) return { keys: [...keys], isAgreed: false };
    ordered.push(next);
    predecessors.delete(next);
    for (const earlier of predecessors.values()) earlier.delete(next);
  }
  return { keys: ordered, isAgreed: true };
}
