import type { Across, ImportOptions } from '../import-options.js';
import { wordsOf } from '../loose-names.js';
import { looksLikeCalendar, looksLikePeriod } from '../periods/timelines.js';
import type { Cell } from '../sheet.js';
import { countDistinct } from './choose-columns.js';
import { rankOf, type Claims } from './claims.js';
import type { DescribedColumn } from './describe-columns.js';
import { isField, matchHeader, RANK } from './match-header.js';
import { LINE_WORD, STATISTIC_WORD, type HeaderRole } from './vocabulary.js';

/**
 * With periods down the rows and no column of demand, the columns of numbers are each a firm's or a product's.
 * Those columns then give up their claims. Null where the table is not of that shape.
 */
export function findNamesAcross(
  claims: Claims,
  rows: Cell[][],
  { across: stated }: ImportOptions,
): { across: Across; series: DescribedColumn[] } | null {
  if (stated === 'PERIODS' || claims.has('value') || claims.has('demand', RANK.NAMED)) return null;
  const [period] = claims.to('period');
  const dated = rows.filter((row) => (row[period.index] ?? '') !== '');
  const isYear = matchHeader(period.header)?.role === 'year';
  const series = claims.columns.filter(
    (column) =>
      column.contents === 'NUMBERS' &&
      column.header !== '' &&
      !(isYear && !stated ? looksLikePeriod : looksLikeCalendar)(column.header) &&
      (stated
        ? !column.claim || column.claim.role === 'demand' || mayBeName(column)
        : mayBeName(column) && !namesStatistic(column.header)),
  );
  const demand = claims.to('demand');
  if (series.length === 0 || (!stated && !demand.every((column) => isSumOf(column, series, dated))))
    return null;

  const keys = claims.columns.filter(
    (column) => column.claim && !isField(column.claim.role) && !series.includes(column),
  );
  const hasKey = (role: HeaderRole): boolean => keys.some(({ claim }) => claim?.role === role);
  const areProducts = series.some(({ header }) => matchHeader(wordsOf(header)[0] ?? '')?.role === 'product');
  const across = stated ?? (areProducts ? 'PRODUCTS' : 'FIRMS');
  // Rows that repeat a period are order lines, and their numbers are measures with headers that are not known.
  const areLines = !stated && countDistinct(dated, keys) < dated.length;
  if (areLines || hasKey(across === 'FIRMS' ? 'firm' : 'product')) return null;
  for (const column of [...series, ...demand]) column.claim = null;
  return { across, series };
}

/** Over changing numbers, "Ibis Shop" and "Hospital" are firms' names, and no headers of a column of firms. */
function mayBeName(column: DescribedColumn): boolean {
  const { claim, samples } = column;
  if (!claim) return true;
  const isWeak =
    rankOf(column) > RANK.WEAK ||
    (claim.role === 'firm' && rankOf(column) >= RANK.LOOSE && samples.length > 1);
  return isWeak && (claim.role === 'firm' || claim.role === 'product');
}

function namesStatistic(header: string): boolean {
  const words = wordsOf(header);
  return (
    header.includes('%') ||
    STATISTIC_WORD.test(words.at(-1) ?? '') ||
    (words.length > 0 && words.every((word) => LINE_WORD.test(word)))
  );
}

/** As "Total demand" is, at the end of each row. */
function isSumOf(total: DescribedColumn, parts: readonly DescribedColumn[], rows: Cell[][]): boolean {
  const sumIn = (row: Cell[], columns: readonly DescribedColumn[]): number =>
    columns.reduce((sum, { index }) => sum + Number(row[index] ?? 0), 0);
  return parts.length > 1 && rows.every((row) => Math.abs(sumIn(row, [total]) - sumIn(row, parts)) < 0.01);
}
