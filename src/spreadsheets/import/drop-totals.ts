import { MAX_FIRMS } from '../../scenarios/scenario-data.js';
import { quote, type Findings } from '../findings.js';
import type { TotalsRule } from '../import-options.js';
import { isExportedRow, namePlaceOf, periodOf, type Line, type Table } from '../tables/table.js';
import { isTotal, mayBeSummary } from '../tables/vocabulary.js';
import type { Amounts } from './amounts.js';

type Key = 'firm' | 'product';

/**
 * Rows under a name such as "Total" or "North total" may be a firm's or a product's. They are sums where their demand
 * is that of the others, or of those since the last sum. Without any demand, only a plain "Total" is one.
 */
export function dropTotals(
  lines: readonly Line[],
  key: Key,
  {
    amounts,
    totals,
    isKnown,
  }: { amounts: Amounts; totals: TotalsRule | null; isKnown?: (name: string) => boolean },
  findings: Findings,
): readonly Line[] {
  if (totals === 'KEEP') return lines;
  const firsts = new Map<string, Line>();
  for (const line of lines) {
    const name = line[key];
    if (name !== null && !firsts.has(name)) firsts.set(name, line);
  }
  const suspects = new Set(
    [...firsts]
      .filter(
        ([name, { table, row }]) => mayBeSummary(name) && !isKnown?.(name) && !isExportedRow(table, row),
      )
      .map(([name]) => name),
  );
  // So many names are refused for their number, and weighing each against all others would be slow.
  if (suspects.size === 0 || firsts.size > 2 * MAX_FIRMS) return lines;

  const demand = demandByName(lines, key, amounts);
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
    const place = namePlaceOf(first, key);
    if (suspects.has(name) && isSum()) {
      findings.warn(
        `${quote(name)} is passed over as a total. If it is a ${key}, set the totals option to KEEP.`,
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
      `${quote(name)} is read as a ${key}, since its demand is not the sum of the others'. If it is a total, ${remedy}.`,
      place,
    );
  }
  return lines.filter((line) => !dropped.has(line[key] ?? ''));
}

interface Demand {
  readonly tables: Set<Table>;
  readonly byPeriod: Map<string | null, number>;
}

function demandByName(lines: readonly Line[], key: Key, amounts: Amounts): Map<string, Demand> {
  const names = new Map<string, Demand>();
  for (const line of lines) {
    const name = line[key];
    for (const column of line.columns) {
      if (name === null || (column.meaning ?? line.meaning)?.field !== 'demand') continue;
      const demand = names.get(name) ?? { tables: new Set(), byPeriod: new Map<string | null, number>() };
      const period = periodOf(line, column);
      demand.tables.add(line.table);
      demand.byPeriod.set(period, (demand.byPeriod.get(period) ?? 0) + amounts.estimate(line, column));
      names.set(name, demand);
    }
  }
  return names;
}

/** Of the group, only those that share a table with the sum count. */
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
