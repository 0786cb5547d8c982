import { quote, type Findings } from '../findings.js';
import type { TotalsRule } from '../import-options.js';
import { isExportedRow, placeOf, type Entry, type Table } from './table.js';
import { isTotal } from './vocabulary.js';

/**
 * Rows under the name "Total" may be a firm's. They are sums where their demand is that of the other rows, or,
 * in a table without demand, where the firm has none anywhere.
 */
export function dropTotalFirms(entries: Entry[], totals: TotalsRule | null, findings: Findings): Entry[] {
  if (totals === 'KEEP') return entries;
  const names = new Set([...new Set(entries.map(({ firm }) => firm))].filter(isTotal));
  if (names.size === 0) return entries;
  const isSuspect = (entry: Entry): boolean =>
    names.has(entry.firm) && !isExportedRow(entry.table, entry.row);
  const first = entries.find(isSuspect);
  if (!first) return entries;

  const place = placeOf({ ...first, column: first.table.firm });
  if (totals === 'SKIP' || holdsSums(entries, isSuspect)) {
    findings.warn(
      `${quote(first.firm)} is passed over as a total. If it is a firm, set the totals option to KEEP.`,
      place,
    );
    return entries.filter((entry) => !isSuspect(entry));
  }
  findings.warn(
    `${quote(first.firm)} is read as a firm, since its demand is not the sum of the others'. If it is a total, set the totals option to SKIP.`,
    place,
  );
  return entries;
}

function holdsSums(entries: Entry[], isSuspect: (entry: Entry) => boolean): boolean {
  const demand = entries.filter(({ measure }) => measure === 'demand');
  const tables = new Set<Table>(demand.filter(isSuspect).map(({ table }) => table));
  const balances = new Map<string | null, { others: number; stated: number }>();
  for (const entry of demand) {
    if (!tables.has(entry.table)) continue;
    const balance = balances.get(entry.period) ?? { others: 0, stated: 0 };
    balance[isSuspect(entry) ? 'stated' : 'others'] += Number(entry.value);
    balances.set(entry.period, balance);
  }
  // A total of unrounded figures may differ a little from the sum of the rounded ones.
  return [...balances.values()].every(({ others, stated }) => Math.abs(stated - others) <= 0.01 * others);
}
