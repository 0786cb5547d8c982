import type { Column } from '../findings.js';
import type { ImportOptions } from '../import-options.js';
import { looksLikePeriod } from '../periods/read-timeline.js';
import type { Sheet } from '../sheet.js';
import { readNumber } from '../values/read-number.js';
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
