import writeExcelFile, { type Cell, type CellObject } from 'write-excel-file/node';
import type { NumberCell, OutputCell, OutputSheet, TextCell } from './cells.js';
import { escapeCellText } from './escape-cell-text.js';
import { fitToPage } from './fit-to-page.js';

/** Excel keeps no more of a number than this. */
const MOST_DIGITS = 15;
const LINE_HEIGHT = 15;

const HEADER: CellObject = {
  fontWeight: 'bold',
  backgroundColor: '#E8EDF2',
  bottomBorderStyle: 'thin',
  wrap: true,
};
const WRAPPED: CellObject = { wrap: true, alignVertical: 'top' };
const STYLES: Readonly<Record<TextCell['style'], CellObject>> = {
  TITLE: { fontWeight: 'bold', fontSize: 14 },
  HEADER,
  NUMBER_HEADER: { ...HEADER, align: 'right' },
  WRAPPED,
  SENTENCE: WRAPPED,
};

export async function writeWorkbook(sheets: readonly OutputSheet[]): Promise<Uint8Array> {
  return writeExcelFile(
    sheets.map(({ name, widths, rows, hasHeader }) => ({
      sheet: name,
      columns: widths.map((width) => ({ width })),
      stickyRowsCount: hasHeader ? 1 : 0,
      data: rows.map((row) => row.map((cell, column) => toCell(cell, widths, column))),
    })),
    { fontFamily: 'Calibri', fontSize: 11, features: [fitToPage(sheets)] },
  ).toBuffer();
}

function toCell(cell: OutputCell, widths: readonly number[], column: number): Cell {
  if (cell === null) return null;
  if (typeof cell === 'string') return textCell(cell);
  if ('decimal' in cell) return numberCell(cell);
  const styled = { ...textCell(cell.text), ...STYLES[cell.style] };
  if (cell.style !== 'SENTENCE') return styled;
  // A spreadsheet program does not fit a row's height to merged cells.
  const spanned = widths.slice(column);
  const lines = Math.ceil((1.1 * cell.text.length) / spanned.reduce((sum, width) => sum + width));
  return { ...styled, columnSpan: spanned.length, height: LINE_HEIGHT * lines };
}

/** Under the text format, `=1+1` and `2027-01` stay as they are even when someone edits the cell. */
function textCell(text: string): CellObject {
  return { type: String, value: escapeCellText(text), ...(text.length <= 255 && { format: '@' }) };
}

function numberCell({ decimal, format, mustBeExact }: NumberCell): Cell {
  if (mustBeExact && decimal.replace('.', '').length > MOST_DIGITS)
    return { ...textCell(decimal), align: 'right' };
  return format ? { type: Number, value: Number(decimal), format } : Number(decimal);
}
