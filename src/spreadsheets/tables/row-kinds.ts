import type { ImportOptions } from '../import-options.js';
import { isBlank, type Cell } from '../sheet.js';
import { readNumber } from '../values/read-number.js';
import { cellOf, isExportedRow, type Table } from './table.js';
import { isTotal, mentionsTotal } from './vocabulary.js';

export type RowKind = 'DATA' | 'HEADER' | 'TOTAL' | 'NOTE';

/** Tells a row by its shape. A complete row of a firm called "Total" is data here, and is judged by its sums later. */
export function classifyRow(table: Table, row: number, options: ImportOptions): RowKind {
  const { sheet, keys, values } = table;
  const cells = sheet.rows[row - 1];
  const header = sheet.rows[table.headerRow - 1];
  if ([table.firm, values[0]].every(({ index }) => cells[index] === header[index])) {
    if (header.every((cell, index) => (cells[index] ?? '') === cell)) return 'HEADER';
  }
  if (isExportedRow(table, row)) return 'DATA';

  const firm = String(cellOf(table, row, table.firm));
  const keyColumn = keys.period ?? keys.measure;
  const key = keyColumn ? String(cellOf(table, row, keyColumn)) : null;
  if (cells.every((cell) => typeof cell === 'string' && /^(?:[-=_+]{3,})?$/.test(cell))) return 'NOTE';
  if (!key && values.every((column) => cellOf(table, row, column) === '')) return 'NOTE';
  if (
    /^#(?:\s|$)/.test(String(cells[0])) &&
    !values.some((column) => readNumber(cellOf(table, row, column)))
  ) {
    return 'NOTE';
  }

  const isUnit = (cell: Cell): boolean => typeof cell === 'string' && !/^\P{L}*\d/u.test(cell);
  if (
    row === table.headerRow + 1 &&
    !(key ?? firm) &&
    values.every((column) => isUnit(cellOf(table, row, column)))
  )
    return 'NOTE';

  if (options.totals === 'KEEP') return 'DATA';
  if (key && mentionsTotal(key)) return 'TOTAL';
  if (firm === '' && !key)
    return cells.some((cell) => isTotal(String(cell))) || isLast(table, row) ? 'TOTAL' : 'DATA';
  // With no letter or digit, or a word such as "all", the key of a totals row is only a filler.
  return key !== null && /^(?:[^\p{L}\d]*|all)$/iu.test(key) && mentionsTotal(firm) ? 'TOTAL' : 'DATA';
}

function isLast({ sheet }: Table, row: number): boolean {
  for (let below = row; below < sheet.rows.length; below++) if (!isBlank(sheet.rows[below])) return false;
  return true;
}
