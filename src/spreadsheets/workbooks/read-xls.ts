import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import type { Grid, Workbook } from './grid.js';
import { kindOfFormat, numberReader, type NumberKind } from './number-formats.js';
import { WorkbookTooLarge } from './too-large.js';

// Only the CommonJS build brings the code pages, which workbooks from before Excel 97 need.
const { read } = createRequire(import.meta.url)('@e965/xlsx') as typeof SheetJs;

/** The library holds every cell as an object before any can be counted, so the file's size is the only guard. */
const MAX_XLS_BYTES = 30 * 2 ** 20;

const ERRORS: Readonly<Record<number, string | undefined>> = {
  0x00: '#NULL!',
  0x07: '#DIV/0!',
  0x17: '#REF!',
  0x1d: '#NAME?',
  0x24: '#NUM!',
  0x2a: '#N/A',
};

/** Reads the binary format of Excel 5 to 2003. */
export function readXls(bytes: Buffer, workbook: Workbook): void {
  if (bytes.length > MAX_XLS_BYTES) {
    throw new WorkbookTooLarge(
      `An old xls workbook may have ${MAX_XLS_BYTES / 2 ** 20} MB. Save it as xlsx or CSV.`,
    );
  }
  // Without cellStyles the library does not say which rows are hidden.
  const book = read(bytes, {
    dense: true,
    cellNF: true,
    cellStyles: true,
    cellText: false,
    cellFormula: false,
  });
  const readNumber = numberReader(book.Workbook?.WBProps?.date1904 ?? false);
  const kinds = new Map<string, NumberKind>();

  const setCell = (grid: Grid, row: number, column: number, { t, v, z }: SheetJs.CellObject): void => {
    if (t === 'n') {
      const format = String(z ?? 'General');
      const kind = kinds.get(format) ?? kindOfFormat(format);
      kinds.set(format, kind);
      grid.set(row, column, readNumber(Number(v), kind));
    } else if (t === 'e') grid.set(row, column, ERRORS[Number(v)] ?? '#VALUE!');
    else if (t === 'b') grid.set(row, column, v ? 'TRUE' : 'FALSE');
    else if (t === 's') grid.set(row, column, workbook.text(String(v ?? '').trim()));
  };

  book.SheetNames.forEach((name, position) => {
    const sheet = book.Sheets[name] as SheetJs.WorkSheet | undefined;
    const grid = workbook.addSheet(name, Boolean(book.Workbook?.Sheets?.[position]?.Hidden));
    if (sheet?.['!type'] === 'chart') return;
    sheet?.['!data']?.forEach((cells, row) => {
      cells?.forEach((cell, column) => cell && setCell(grid, row, column, cell));
      if (sheet['!rows']?.[row]?.hidden) grid.hide(row);
    });
    for (const { s, e } of sheet?.['!merges'] ?? []) grid.merge({ column: s.c, firstRow: s.r, lastRow: e.r });
  });
}
