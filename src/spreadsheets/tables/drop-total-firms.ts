import { MAX_FIRMS } from '../../scenarios/scenario-data.js';
import { quote, type Findings } from '../findings.js';
import type { TotalsRule } from '../import-options.js';
import { isExportedRow, placeOf, type Entry, type Table } from './table.js';
import { isTotal, mayBeSummary } from './vocabulary.js';

/**
 * Rows under a name such as "Total" or "North total" may be a firm's. They are sums where their demand is that of
 * the other firms, or of those since the last sum. Without any demand, only a plain "Total" is one.
 */
export function dropTotalFirms(
  entries: Entry[],
  totals: TotalsRule | null,
  findings: Findings,
  isKnownFirm: (name: string) => boolean = () => false,
): Entry[] {
  if (totals === 'KEEP') return entries;
  const firsts = new Map<string, Entry>();
  for (const entry of entries) if (!firsts.has(entry.firm)) firsts.set(entry.firm, entry);
  const suspects = new Set(
    [...firsts.values()]
      .filter(
        ({ firm, table, row }) => mayBeSummary(firm) && !isKnownFirm(firm) && !isExportedRow(table, row),
      )
      .map(({ firm }) => firm),
  );
  if (suspects.size === 0) return entries;

  const demand = demandByFirm(entries);
  // Such a file is refused for its size, and weighing each name against all others would be slow.
  if (demand.size > 2 * MAX_FIRMS) return entries;
  const dropped = new Set<string>();
  let sinceLastSum: string[] = [];
  for (const [name, first] of firsts) {
    const own = demand.get(name);
    const isSum = (): boolean => {
      if (!own) return isTotal(name);
      if (isTotal(name) && totals === 'SKIP') return true;
      const others = [...demand.keys()].filter(
        (other) => other !== name && !dropped.has(other) && (isTotal(name) || !isTotal(other)),
      );
      return [sinceLastSum, others, others.filter((other) => !suspects.has(other))].some((group) =>
        isSumOf(own, group, demand),
      );
    };
    const place = placeOf({ ...first, column: first.table.firm });
    if (suspects.has(name) && isSum()) {
      findings.warn(
        `${quote(name)} is passed over as a total. If it is a firm, set the totals option to KEEP.`,
        place,
      );
      dropped.add(name);
      sinceLastSum = [];
      continue;
    }
    sinceLastSum.push(name);
    if (!suspects.has(name) || !own) continue;
    const remedy = isTotal(name) ? 'set the totals option to SKIP' : 'remove its rows';
    findings.warn(
      `${quote(name)} is read as a firm, since its demand is not the sum of the others'. If it is a total, ${remedy}.`,
      place,
    );
  }
  return entries.filter(({ firm }) => !dropped.has(firm));
}

interface Demand {
  readonly tables: Set<Table>;
  readonly byPeriod: Map<string | null, number>;
}

function demandByFirm(entries: readonly Entry[]): Map<string, Demand> {
  const firms = new Map<string, Demand>();
  for (const { firm, table, period, measure, value } of entries) {
    if (measure !== 'demand') continue;
    const demand = firms.get(firm) ?? { tables: new Set(), byPeriod: new Map<string | null, number>() };
    demand.tables.add(table);
    demand.byPeriod.set(period, (demand.byPeriod.get(period) ?? 0) + Number(value));
    firms.set(firm, demand);
  }
  return firms;
}

/** Of the group, only firms that share a table with the sum count. */
function isSumOf(sum: Demand, group: readonly string[], demand: ReadonlyMap<string, Demand>): boolean {
  const tables = [...sum.tables];
  const parts = group
    .flatMap((name) => demand.get(name) ?? [])
    .filter((part) => tables.some((table) => part.tables.has(table)));
  const matches = (period: string | null): boolean => {
    const total = parts.reduce((total, { byPeriod }) => total + (byPeriod.get(period) ?? 0), 0);
    // A total of unrounded figures may differ a little from the sum of the rounded ones.
    return Math.abs((sum.byPeriod.get(period) ?? 0) - total) <= 0.01 * total;
  };
  return (
    parts.length > 0 &&
    [...sum.byPeriod.keys()].every(matches) &&
    parts.every(({ byPeriod }) =>
      [...byPeriod.keys()].every((period) => sum.byPeriod.has(period) || matches(period)),
    )
  );
}
