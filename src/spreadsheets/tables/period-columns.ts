import { quote, type Column } from '../findings.js';
import type { ImportOptions } from '../import-options.js';
import { looksLikePeriod } from '../periods/read-timeline.js';
import type { Sheet } from '../sheet.js';
import { readNumber } from '../values/read-number.js';
import type { RoleColumns } from './assign-columns.js';
import { matchHeader } from './match-header.js';
import { mentionsTotal } from './vocabulary.js';

const NOT_A_PERIOD =
  /^(?:notes?|comments?|remarks?|description|units?|uom|region|average|avg|mean|min|max|ytd)$/i;

/** Those of a wide table's spare columns that stand for periods. */
export function periodColumns(
  sheet: Sheet,
  headerIndex: number,
  spare: Column[],
  options: ImportOptions,
): Column[] {
  const candidates = spare.filter(
    ({ header }) =>
      header !== '' &&
      !NOT_A_PERIOD.test(header) &&
      (matchHeader(header)?.role ?? 'period') === 'period' &&
      (options.totals === 'KEEP' || !mentionsTotal(header)),
  );
  const holdsNumbers = ({ index }: Column): boolean =>
    sheet.rows.some((row, at) => at > headerIndex && readNumber(row[index] ?? '') !== null);
  const dated = candidates.filter(({ header }) => looksLikePeriod(header));
  if (options.periodOrder === 'FILE' || dated.length * 2 <= candidates.length) {
    return candidates.filter((column) => looksLikePeriod(column.header) || holdsNumbers(column));
  }
  // Between two periods, a header that is none is more likely misspelt than a stray.
  const [first, last] = [dated[0].index, dated[dated.length - 1].index];
  return candidates.filter(
    (column) =>
      looksLikePeriod(column.header) || (column.index > first && column.index < last && holdsNumbers(column)),
  );
}

/** Why a wide table with a column of years cannot be read. Beside a column of measures, one year throughout can. */
export function yearBesidePeriods(
  sheet: Sheet,
  headerIndex: number,
  { period, demand, value, measure }: RoleColumns,
  spare: Column[],
): string | null {
  const dated =
    period?.role === 'year' && !demand && !value && spare.find(({ header }) => looksLikePeriod(header));
  if (!dated) return null;
  const years = new Set(
    sheet.rows
      .slice(headerIndex + 1)
      .map((row) => String(row[period.index] ?? ''))
      .filter((cell) => cell !== '' && cell !== period.header),
  );
  if (measure?.rank === 0 && years.size <= 1) return null;
  const remedy =
    years.size > 1
      ? 'Put the years side by side, and head each period with its year, such as Jan 2027.'
      : 'All rows are of one year, so remove that column, or list it in the ignored columns option.';
  return `The periods head columns such as ${quote(dated.header)}, and the column ${quote(period.header)} cannot be joined to them. ${remedy}`;
}
