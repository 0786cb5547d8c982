import { wordsOf } from '../loose-names.js';
import { unitNamedIn } from '../periods/durations.js';
import type { Cell } from '../sheet.js';
import type { DescribedColumn } from './describe-columns.js';
import { RANK } from './match-header.js';
import { CODE_WORDS, type HeaderRole } from './vocabulary.js';

type Rows = readonly (readonly Cell[])[];

/** Of columns with equally sure claims to a role, the one that their cells favour. Null where a person must choose. */
export function chooseColumn(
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
    const dated = filled.filter(({ contents, samples }) => contents === 'DATES' && /\d/.test(samples[0]));
    if (dated.length === 1 || (dated.length > 1 && (areAlike || first.claim!.rank > RANK.LOOSE)))
      return dated[0];
    const spans = filled.filter(({ header }) => unitNamedIn(header) !== 'DAY');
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
