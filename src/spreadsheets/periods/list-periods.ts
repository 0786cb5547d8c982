import { nameFault, nameKey } from '../../platform/names.js';
import { MAX_PERIODS } from '../../scenarios/scenario-data.js';
import { count, listSome, quote, type Findings } from '../findings.js';
import type { ImportOptions } from '../import-options.js';
import { cellOf, periodPlaceOf, placeOf, type Entry } from '../tables/table.js';
import { errorCellFault } from '../values/error-cell.js';
import { fileOrder } from './file-order.js';
import { orderPeriods } from './order-periods.js';

export interface PeriodList {
  /** In order. */
  readonly labels: string[];
  /** By every spelling in the files. */
  readonly positions: ReadonlyMap<string, number>;
}

/** The first entry under each period label, in the files' order. */
export function firstEntriesByPeriod(entries: readonly Entry[]): Map<string, Entry> {
  const firsts = new Map<string, Entry>();
  for (const entry of entries)
    if (entry.period !== null && !firsts.has(entry.period)) firsts.set(entry.period, entry);
  return firsts;
}

/** Null where there are too many periods to go on. */
export function listPeriods(
  entries: readonly Entry[],
  options: ImportOptions,
  findings: Findings,
): PeriodList | null {
  const firsts = firstEntriesByPeriod(entries);
  const byKey = new Map<string, Entry>();
  for (const [label, entry] of firsts) {
    const fault = entry.column.period === null ? null : (errorCellFault(label) ?? nameFault(label));
    if (fault) findings.fault(periodPlaceOf(entry), fault);
    if (!byKey.has(nameKey(label))) byKey.set(nameKey(label), entry);
  }
  const refuseCount = (): null => {
    const problem = `A scenario holds at most ${MAX_PERIODS} periods; this file has ${count(byKey.size)}. Use longer periods, or a shorter horizon.`;
    findings.fault(periodPlaceOf([...byKey.values()][MAX_PERIODS]), problem, 'LIMIT_EXCEEDED');
    return null;
  };
  // Each sheet may spell the periods its own way.
  if (byKey.size > 5 * MAX_PERIODS) return refuseCount();

  const listing = fileOrder(entries, [...byKey.keys()]);
  const listed = new Map(listing.keys.map((key) => [key, byKey.get(key) as Entry]));
  const spellings = [...listed.values()].map((entry) => entry.period ?? '');
  const ranks =
    statedOrder(entries, listed, findings) ??
    timeOrder(spellings, listing.isAgreed, firsts, options, findings);
  const labels: string[] = [];
  ranks.forEach((position, at) => (labels[position] ??= spellings[at]));
  if (labels.length > MAX_PERIODS) return refuseCount();
  const byRank = new Map(listing.keys.map((key, at) => [key, ranks[at]]));
  return {
    labels,
    positions: new Map([...firsts.keys()].map((label) => [label, byRank.get(nameKey(label)) ?? 0])),
  };
}

function timeOrder(
  labels: string[],
  isOrderAgreed: boolean,
  firsts: Map<string, Entry>,
  options: ImportOptions,
  findings: Findings,
): number[] {
  const asListed = labels.map((_, at) => at);
  if (options.periodOrder === 'FILE') return asListed;
  const ordering = orderPeriods(labels, options.dateOrder ?? null, options.periodOrder === 'TIME');
  if ('fault' in ordering) {
    findings.fault(periodPlaceOf(firsts.get(ordering.label) as Entry), ordering.fault);
    return asListed;
  }
  for (const warning of ordering.warnings) findings.warn(warning);
  if (!ordering.isByTime && !isOrderAgreed) {
    findings.warn(
      `The rows list the periods in several orders, and their labels settle none. They are taken as they first appear: ${listSome(labels.map(quote))}. If that is wrong, sort the rows by period.`,
    );
  }
  return ordering.positions;
}

/** The order in an export's `period_order` column. Null where there is none. */
function statedOrder(
  entries: readonly Entry[],
  periods: Map<string, Entry>,
  findings: Findings,
): number[] | null {
  const stated = new Map<string, number>();
  let previous: Entry | undefined;
  for (const entry of entries) {
    const { table, row, period } = entry;
    const column = table.keys.periodOrder;
    if (!column || period === null || (previous?.table === table && previous.row === row)) continue;
    previous = entry;
    const cell = cellOf(table, row, column);
    if (cell === '') continue;
    const key = nameKey(period);
    if (!stated.has(key) && /^\d{1,9}(?:[.,]0+)?$/.test(String(cell)))
      stated.set(key, parseInt(String(cell)));
    if (stated.get(key) === parseFloat(String(cell))) continue;
    const problem = `Period ${quote(period)} needs the same whole number here on all its rows, not ${quote(cell)}.`;
    findings.fault(placeOf({ table, row, column }), problem);
  }
  if (stated.size === 0) return null;

  const owners = new Set<number | undefined>([undefined]);
  for (const [key, entry] of periods) {
    if (owners.has(stated.get(key))) {
      findings.fault(
        placeOf({ ...entry, column: entry.table.keys.periodOrder }),
        `Period ${quote(key)} has no period_order of its own. Give it one, or remove that column to order the periods by their labels.`,
      );
    }
    owners.add(stated.get(key));
  }
  const sorted = [...periods.keys()].sort((a, b) => (stated.get(a) ?? 0) - (stated.get(b) ?? 0));
  const ranks = new Map(sorted.map((key, rank) => [key, rank]));
  return [...periods.keys()].map((key) => ranks.get(key) ?? 0);
}
