import type { Column } from '../findings.js';
import type { ImportOptions } from '../import-options.js';
import { looksLikePeriod } from '../periods/timelines.js';
import type { Sheet } from '../sheet.js';
import { errorCellFault } from '../values/error-cell.js';
import { parseNumber } from '../values/parse-number.js';
import { matchHeader, RANK } from './match-header.js';
import { mentionsTotal } from './vocabulary.js';

const NOT_A_PERIOD =
  /^(?:notes?|comments?|remarks?|description|units?|uom|region|average|avg|mean|min|max|ytd)$/i;

/** Those of a wide table's spare columns that stand for periods. */
export function periodColumns<Spare extends Column>(
  sheet: Sheet,
  headerIndex: number,
  spare: Spare[],
  options: ImportOptions,
): Spare[] {
  const candidates = spare.filter(
    ({ header }) =>
      header !== '' &&
      !NOT_A_PERIOD.test(header) &&
      !namesOtherRole(header) &&
      (options.totals === 'KEEP' || !mentionsTotal(header)),
  );
  const holdsNumbers = ({ index }: Column): boolean =>
    sheet.rows.some((row, at) => at > headerIndex && parseNumber(row[index] ?? '') !== null);
  const dated = candidates.filter(({ header }) => looksLikePeriod(header));
  if (
    options.periodOrder === 'FILE' ||
    options.across === 'PERIODS' ||
    dated.length * 2 <= candidates.length
  ) {
    return candidates.filter((column) => looksLikePeriod(column.header) || holdsNumbers(column));
  }
  // Between two periods, a header that is none is more likely misspelt than a stray.
  const [first, last] = [dated[0].index, dated[dated.length - 1].index];
  return candidates.filter(
    (column) =>
      looksLikePeriod(column.header) ||
      errorCellFault(column.header) ||
      (column.index > first && column.index < last && holdsNumbers(column)),
  );
}

function namesOtherRole(header: string): boolean {
  const match = matchHeader(header);
  return match !== null && match.role !== 'period' && match.rank !== RANK.WEAK;
}
