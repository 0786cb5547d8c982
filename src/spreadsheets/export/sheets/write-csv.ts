import { stringify } from 'csv-stringify/sync';
import { invariant } from '../../../model/invariant.js';
import { guardText } from '../../formula-guard.js';
import type { OutputCell, OutputRow } from './cells.js';

const ROWS_PER_BATCH = 4_096;

/** Excel reads a file as UTF-8 only if it starts with a byte-order mark. */
export function writeCsv(rows: Iterable<OutputRow>, { isStart = true } = {}): Uint8Array {
  const chunks = isStart ? [Buffer.from('\ufeff')] : [];
  let batch: string[][] = [];
  const flush = (): void => {
    // Where Excel parts cells at semicolons, an unquoted one could start a formula in the middle of a name.
    chunks.push(Buffer.from(stringify(batch, { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ })));
    batch = [];
  };
  for (const row of rows) if (batch.push(row.map(toText)) === ROWS_PER_BATCH) flush();
  flush();
  return Buffer.concat(chunks);
}

function toText(cell: OutputCell): string {
  if (cell === null) return '';
  if (typeof cell === 'string') return guardText(cell);
  invariant(!('formula' in cell), 'only a workbook has formulas');
  return 'decimal' in cell ? cell.decimal : guardText(cell.text);
}
