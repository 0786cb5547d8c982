import { stringify } from 'csv-stringify/sync';
import { guardText } from '../formula-guard.js';
import type { OutputCell } from './cells.js';

/** Excel reads a file as UTF-8 only if it starts with a byte-order mark. */
export function writeCsv(rows: readonly (readonly OutputCell[])[], { isStart = true } = {}): Uint8Array {
  const text = stringify(
    rows.map((row) => row.map(toText)),
    // Where Excel parts cells at semicolons, an unquoted one could start a formula in the middle of a name.
    { bom: isStart, record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
  );
  return new TextEncoder().encode(text);
}

function toText(cell: OutputCell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return guardText(cell);
  return 'decimal' in cell ? cell.decimal : guardText(cell.text);
}
