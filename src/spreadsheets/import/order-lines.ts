// Several cells for one firm, product and period: order lines to add up, or duplicates to refuse.
import { roundHalfEven } from '../../model/numbers/decimal.js';
import { toMillionths } from '../../model/numbers/input-value.js';
import { describeColumn, describePlace, quote, type Column } from '../findings.js';
import { wordsOf } from '../loose-names.js';
import { MEASURE_NAMES } from '../measure-names.js';
import { parseDate } from '../periods/parse-date.js';
import { foldLabel } from '../periods/timelines.js';
import { cellOf, periodOf, placeOf, type Line, type Table } from '../tables/table.js';
import { isTotal, LINE_WORD, VERSION } from '../tables/vocabulary.js';
import { plainAmount, type Amount } from './amounts.js';
import { describeOwner, fromMillionths, type Entry, type ImportContext } from './entries.js';

/** In days. */
const NEARLY_A_YEAR = 333;

export type Filled = Entry & { readonly amount: Amount };

export function isFilled(entry: Entry | undefined): entry is Filled {
  return entry?.amount != null;
}

/** The quantities that may be added up, which leaves out their subtotals. Null after a fault. */
export function validateLines(entries: readonly Filled[], context: ImportContext): Filled[] | null {
  const { options, findings } = context;
  const lines = entries.filter((entry) => options.totals === 'KEEP' || !isSubtotal(entry));
  if (lines.length === 0)
    return validateLines(entries, { ...context, options: { ...options, totals: 'KEEP' } });
  for (const entry of entries)
    if (lines.length < entries.length && isSubtotal(entry))
      findings.warnOfEach('Passed over as the totals of other rows:', () =>
        describePlace(placeOf(entry.line)),
      );
  if (lines.length === 1 || options.duplicates === 'SUM') return lines;

  const [first] = lines;
  const stranger = lines.find(({ line }) => line.table !== first.line.table);
  if (stranger && !areParts(lines, context)) return refuseDuplicate(stranger, first, context);
  const differing = first.line.table.spare.filter((column) =>
    lines.some((entry) => textAt(entry, column) !== textAt(first, column)),
  );
  for (const column of differing) {
    const clash = findVersions(lines, column) ?? findYears(lines, column);
    if (clash) return refuseDuplicate(clash.entry, clash.earlier, context, clash.advice);
  }

  const price = first.line.columns.filter(({ meaning }) => meaning?.field === 'purchaseCost');
  const seen = new Map<string, Filled>();
  for (const entry of lines) {
    const date = options.periodLength ? periodOf(entry.line, entry.column) : '';
    const marks = [date, ...[...differing, ...price].map((column) => textAt(entry, column))].join('\0');
    const twin = seen.get(marks);
    if (twin) return refuseDuplicate(entry, twin, context);
    seen.set(marks, entry);
  }
  warnOfSum(first, differing, context);
  return lines;
}

/** Two lines that a column tells apart, and that still must not be added up. */
interface Clash {
  readonly entry: Entry;
  readonly earlier: Entry;
  readonly advice: string;
}

function findVersions(lines: readonly Entry[], column: Column): Clash | null {
  const isHeadedSo = /^(?:version|scenario)$/i.test(column.header);
  const [earlier, ...others] = lines.filter((entry) => isHeadedSo || VERSION.test(textAt(entry, column)));
  const entry = others.find((each) => textAt(each, column) !== textAt(earlier, column));
  if (!entry) return null;
  const [one, other] = [earlier, entry].map((each) => quote(textAt(each, column)));
  return {
    entry,
    earlier,
    advice: `${one} and ${other} are versions of one figure, so keep the rows of one.`,
  };
}

/** Under a period that names no year, such as "January", the dates beside it may show two of them. */
function findYears(lines: readonly Entry[], column: Column): Clash | null {
  const [earlier] = lines;
  if (/\d{4}/.test(earlier.line.period ?? '0000')) return null;
  const dayOf = (entry: Entry): number => {
    const text = foldLabel(textAt(entry, column));
    return parseDate(text, 'DAY_FIRST') ?? parseDate(text, 'MONTH_FIRST') ?? NaN;
  };
  const start = dayOf(earlier);
  const entry = Number.isNaN(start)
    ? undefined
    : lines.find((each) => Math.abs(dayOf(each) - start) > NEARLY_A_YEAR);
  const advice = `${describeColumn(column)} shows that they are of different years. Name that column in the columns option, as period.`;
  return entry ? { entry, earlier, advice } : null;
}

export function addUp(entries: readonly Filled[]): Entry {
  const total = entries.reduce((sum, entry) => sum + unitsOf(entry), 0n);
  return { ...entries[0], amount: plainAmount(fromMillionths(total)) };
}

/** One cost from those of several lines, weighted by the quantities beside them. */
export function averageCost(
  costs: readonly Filled[],
  quantities: readonly Filled[],
  context: ImportContext,
): Entry {
  const [first] = costs;
  const other = costs.find(({ amount }) => !isSameAmount(amount, first.amount));
  if (!other) return first;
  const weights = new Map(quantities.map((entry) => [entry.line, unitsOf(entry)]));
  const ordered = costs.filter(({ line }) => weights.has(line));
  const isWeighed =
    ordered.length > 0 &&
    quantities.length > 1 &&
    costs.every(({ line }) => line.table === first.line.table || weights.has(line));
  const dates = new Set(costs.map(({ line, column }) => periodOf(line, column)));
  const isByDate = context.options.periodLength && dates.size === costs.length;
  const isOneKind = costs.every(({ amount }) =>
    isSameAmount({ ...amount, value: first.amount.value }, first.amount),
  );
  if (!(isWeighed || isByDate) || !isOneKind) {
    refuseDuplicate(other, first, context);
    return first;
  }

  const parts = isWeighed && !isByDate ? ordered : costs;
  const values = parts.map(unitsOf);
  const mean = (weigh: (quantity: bigint) => bigint): bigint | null => {
    const each = parts.map(({ line }) => weigh(weights.get(line) ?? 0n));
    const total = each.reduce((sum, weight) => sum + weight, 0n);
    if (total <= 0n) return null;
    const average = roundHalfEven([values.reduce((sum, value, at) => sum + value * each[at], 0n), total]);
    return values.some((value) => value <= average) && values.some((value) => value >= average)
      ? average
      : null;
  };
  // Returns count, unless they would push the average outside the prices that were paid.
  const average =
    mean((quantity) => quantity) ?? mean((quantity) => (quantity > 0n ? quantity : 0n)) ?? mean(() => 1n)!;
  context.findings.warnOfEach(
    `The ${MEASURE_NAMES[first.meaning.field]} differs between lines, and is averaged${isWeighed ? ' by quantity' : ''}, for`,
    () => describeSlot(first, context),
  );
  return { ...first, amount: { ...first.amount, value: fromMillionths(average) } };
}

export function isSameAmount(one: Amount, other: Amount): boolean {
  return one.value === other.value && one.isPercent === other.isPercent && one.per === other.per;
}

export function describeSlot({ line, column }: Entry, { horizon }: ImportContext): string {
  const label = periodOf(line, column);
  if (label === null) return describeOwner(line);
  return `${describeOwner(line)} in period ${quote(horizon.labels[horizon.positions.get(label) ?? -1] ?? label)}`;
}

const refusedLines = new WeakSet<Line>();

export function refuseDuplicate(
  entry: Entry,
  earlier: Entry,
  { findings }: ImportContext,
  advice?: string,
): null {
  const { line, column, meaning } = entry;
  const { table, row } = line;
  // Once for a row, however many of its cells repeat.
  if (refusedLines.has(line)) return null;
  refusedLines.add(line);
  const isSameRow = earlier.line.table === table && earlier.line.row === row;
  const maySum = (meaning.field === 'demand' || meaning.field === 'openOrders') && table.across !== 'PERIODS';
  const lacking = (['firm', 'product'] as const).filter((key) => line[key] === null).join(' or ');
  const orNamed =
    lacking && !table.isExport
      ? ` If they are not of one ${lacking}, add a column that says whose they are.`
      : '';
  const [where, remedy] =
    earlier.line.table !== table
      ? [
          describePlace(placeOf(earlier.line, earlier.column)),
          `Remove one, or choose what to read with the sheets option.${orNamed}`,
        ]
      : isSameRow
        ? [`column ${quote(earlier.column.header)}`, 'Remove one of the columns, or correct its header.']
        : [
            `row ${earlier.line.row}`,
            `Remove one of the rows${maySum ? ', or set the duplicates option to SUM if both count' : ''}.${orNamed}`,
          ];
  const period = periodOf(line, column);
  const when = period === null ? '' : ` for period ${quote(period)}`;
  findings.fault(
    placeOf(line, isSameRow ? column : (table.keys.period ?? table.keys.firm ?? column)),
    `A duplicate: the ${MEASURE_NAMES[meaning.field]} of ${describeOwner(line)}${when} is already in ${where}. ${advice ?? remedy}`,
    'DUPLICATE',
  );
  return null;
}

function unitsOf({ amount }: Filled): bigint {
  return toMillionths(amount.value);
}

function textAt({ line }: Entry, column: Column): string {
  return String(cellOf(line.table, line.row, column));
}

function isSubtotal(entry: Entry): boolean {
  return entry.line.table.spare.some((column) => isTotal(textAt(entry, column)));
}

/** Sheets with the same columns and different dates, such as one for each month, are parts of one list. */
function areParts(entries: readonly Entry[], { options }: ImportContext): boolean {
  const headerOf = ({ sheet, headerRow }: Table): string => sheet.rows[headerRow - 1].join();
  const owners = new Map<string | null, Table>();
  return (
    !!options.periodLength &&
    entries.every(({ line, column }) => {
      const date = periodOf(line, column);
      if (!owners.has(date)) owners.set(date, line.table);
      return owners.get(date) === line.table && headerOf(line.table) === headerOf(entries[0].line.table);
    })
  );
}

/** Names the column that is likeliest to hold products in disguise. */
function warnOfSum(first: Entry, differing: readonly Column[], context: ImportContext): void {
  if (differing.length === 0) return;
  const suspect =
    first.line.product === null
      ? differing.find((column) => mayHoldNames(column, textAt(first, column)))
      : undefined;
  context.findings.warnOfEach(
    `Rows that ${describeColumn(suspect ?? differing[0])} tells apart are added up, for`,
    () => describeSlot(first, context),
    suspect ? '. If that column holds products, name it in the columns option, as product.' : '.',
  );
}

const lineColumns = new WeakMap<Column, boolean>();

function mayHoldNames(column: Column, cell: string): boolean {
  if (!lineColumns.has(column))
    lineColumns.set(
      column,
      wordsOf(column.header).some((word) => LINE_WORD.test(word)),
    );
  return !lineColumns.get(column) && /\p{L}/u.test(cell);
}
