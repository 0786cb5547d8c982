import { describeColumn } from '../findings.js';
import { wordsOf } from '../loose-names.js';
import { unitNamedIn } from '../periods/durations.js';
import { looksLikePeriod } from '../periods/timelines.js';
import type { Cell } from '../sheet.js';
import { rankOf, type Claims } from './claims.js';
import type { DescribedColumn } from './describe-columns.js';
import { RANK } from './match-header.js';
import { CODE_WORDS, type HeaderRole } from './vocabulary.js';

type Rows = readonly (readonly Cell[])[];

export interface Choice {
  readonly roles: Partial<Record<HeaderRole, DescribedColumn>>;
  /** Columns that claim one role, where nothing settles which has it. */
  readonly tie: { readonly column: DescribedColumn; readonly problem: string } | null;
}

/** Gives each role to its surest column. */
export function chooseColumns(claims: Claims, rows: Rows): Choice {
  const roles: Choice['roles'] = {};
  let tie: Choice['tie'] = null;
  for (const role of new Set(claims.columns.flatMap(({ claim }) => claim?.role ?? []))) {
    const all = claims.to(role);
    // A column of times of day or of weekdays gives way to one of dates, however each is headed.
    const isIdle = (column: DescribedColumn): boolean =>
      role === 'period' &&
      rankOf(column) > RANK.OWN &&
      column.contents === 'TEXT' &&
      !column.samples.some(looksLikePeriod) &&
      /^(?:time|day|season)$/i.test(column.header) &&
      all.some(isDated);
    const claimants = all.filter((column) => !isIdle(column));
    const rivals = claimants.filter((column) => rankOf(column) === rankOf(claimants[0]));
    const chosen = chooseColumn(role, rivals, rows, claims.has('year'));
    roles[role] = chosen ?? rivals[0];
    if (!chosen) tie ??= { column: rivals[1], problem: describeTie(role, rivals[0]) };
  }
  if (roles.year && roles.period && unitNamedIn(roles.period.header) === 'MONTH') {
    roles.day = claims
      .to('period')
      .find(
        ({ header, contents }) =>
          contents === 'NUMBERS' && unitNamedIn(header) === 'DAY' && !/week/i.test(header),
      );
    if (!roles.day) delete roles.day;
  }
  return { roles, tie };
}

function describeTie(role: HeaderRole, rival: DescribedColumn): string {
  const isNamed = !['periodOrder', 'backlogRule', 'currency'].includes(role);
  const remedy = isNamed
    ? `Remove one, or name the right one in the columns option, as ${role}.`
    : 'Remove one.';
  const orAcross = role === 'demand' ? ` If each is one firm's, set the across option to FIRMS.` : '';
  return `Both this column and ${describeColumn(rival)} could be the ${role} column. ${remedy}${orAcross}`;
}

/** Of columns with equally sure claims to a role, the one that their cells favour. Null where a person must choose. */
function chooseColumn(
  role: HeaderRole,
  rivals: readonly DescribedColumn[],
  rows: Rows,
  hasYear: boolean,
): DescribedColumn | null {
  const filled = rivals.filter(({ contents }) => contents !== 'EMPTY');
  if (filled.length <= 1) return filled[0] ?? rivals[0];
  const [first] = filled;
  const counts = new Map(filled.map((column) => [column, countDistinct(rows, [column])]));
  const finest = (columns: DescribedColumn[]): DescribedColumn =>
    columns.reduce((best, next) => (counts.get(next)! > counts.get(best)! ? next : best));
  const together = countDistinct(rows, filled);
  const areAlike = filled.every((column) => counts.get(column) === together);

  if (role === 'firm' || role === 'product') {
    const codes = filled.filter(isCode);
    if (areAlike) return filled.find((column) => !isCode(column)) ?? first;
    // Two things of one name stay apart under their codes.
    if (role === 'product') return finest(codes.length > 0 ? codes : filled);
    return codes.length === 1 && shareWord(filled) ? codes[0] : null;
  }
  if (role === 'period') {
    const dated = filled.filter(isDated);
    if (dated.length === 1 || (dated.length > 1 && (areAlike || first.claim!.rank > RANK.LOOSE)))
      return dated[0];
    const spans = filled.filter(({ header }) => (unitNamedIn(header) ?? 'DAY') !== 'DAY');
    // A file that gives each date its month or week is planned by those.
    const datedSpans = spans.filter(isDated);
    if (datedSpans.length === 1) return datedSpans[0];
    if (dated.length === 0 && hasYear && spans.length > 0) return finest(spans);
    return areAlike ? first : null;
  }
  return first.claim!.rank === RANK.MONEY || role === 'unit' || role === 'year' ? first : null;
}

export function countDistinct(rows: Rows, columns: readonly { index: number }[]): number {
  const seen = new Set<string>();
  for (const row of rows) seen.add(columns.map(({ index }) => row[index] ?? '').join('\0'));
  return seen.size;
}

function isDated({ contents, samples }: DescribedColumn): boolean {
  return contents === 'DATES' && /\d/.test(samples[0]);
}

function isCode({ header, contents }: DescribedColumn): boolean {
  return (
    contents === 'NUMBERS' ||
    wordsOf(header).some((word) => CODE_WORDS.has(word) || /(?:nummer|nr)$/.test(word))
  );
}

/** As "Store ID" and "Store name" do. */
function shareWord(columns: readonly DescribedColumn[]): boolean {
  const [first, ...others] = columns.map(({ header }) => wordsOf(header));
  return first.some((word) => others.every((words) => words.includes(word)));
}
