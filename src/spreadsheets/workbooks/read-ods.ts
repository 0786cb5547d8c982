// Reads an OpenDocument spreadsheet as a stream. SheetJS reads these too, but it reports no hidden rows, and it
// expands repeated cells before any limit can be checked.
import { MAX_ROWS } from '../import-options.js';
import { MAX_COLUMNS, UNCALCULATED, type Cell } from '../sheet.js';
import type { Archive, Attributes } from './archive.js';
import { appendText, type Grid, type Workbook } from './grid.js';
import { parseIsoDate, percentText } from './number-formats.js';

const CONTENT = 'content.xml';
/** What a table or a cell can hold beside its values: comments, drawings and cached copies of other files. */
const PASSED_OVER = new Set([
  'annotation',
  'frame',
  'shapes',
  'custom-shape',
  'g',
  'dde-links',
  'tracked-changes',
]);
const WHITE_SPACE: Readonly<Record<string, string | undefined>> = { s: ' ', tab: '\t', 'line-break': '\n' };

/** Equal cells side by side are stored once, as are equal rows. */
interface CellRun {
  readonly column: number;
  readonly length: number;
  readonly value: Cell;
}

export function isOds(archive: Archive): boolean {
  return archive.has(CONTENT);
}

export async function readOds(archive: Archive, workbook: Workbook): Promise<void> {
  const hiddenStyles = new Set<string | undefined>();
  let styleName: string | undefined;
  let isSpreadsheet = false as boolean;
  let table: TableReader | null = null;
  let passedOverDepth = 0;

  await archive.parse(CONTENT, {
    open(element, attributes) {
      if (passedOverDepth > 0 || PASSED_OVER.has(element) || (table && element === 'table'))
        passedOverDepth++;
      else if (table) table.open(element, attributes);
      else if (element === 'style') styleName = attributes['style:name'];
      else if (element === 'table-properties' && attributes['table:display'] === 'false')
        hiddenStyles.add(workbook.text(styleName ?? ''));
      else if (element === 'spreadsheet') isSpreadsheet = true;
      else if (element === 'table' && isSpreadsheet) {
        const isHidden = hiddenStyles.has(attributes['table:style-name']);
        table = new TableReader(workbook, workbook.addSheet(attributes['table:name'] ?? '', isHidden));
      }
    },
    text(text) {
      if (passedOverDepth === 0) table?.addText(text);
    },
    close(element) {
      if (passedOverDepth > 0) passedOverDepth--;
      else if (element === 'table') table = null;
      else table?.close(element);
    },
  });
  if (!isSpreadsheet) throw new Error('The document is not a spreadsheet.');
}

class TableReader {
  private row = 0;
  private column = 0;
  private rowAttributes: Attributes = {};
  private cellAttributes: Attributes = {};
  private runs: CellRun[] = [];
  /** Null until the cell has a paragraph. */
  private text: string | null = null;
  private isInParagraph = false;

  constructor(
    private readonly workbook: Workbook,
    private readonly grid: Grid,
  ) {}

  open(element: string, attributes: Attributes): void {
    if (element === 'table-row') [this.rowAttributes, this.column, this.runs] = [attributes, 0, []];
    else if (element.endsWith('table-cell')) [this.cellAttributes, this.text] = [attributes, null];
    else if (element === 'p') {
      this.text = this.text === null ? '' : appendText(this.text, '\n');
      this.isInParagraph = true;
    } else this.addText(WHITE_SPACE[element]?.repeat(countOf(attributes['text:c'], 1_000)) ?? '');
  }

  addText(text: string): void {
    if (this.isInParagraph) this.text = appendText(this.text ?? '', text);
  }

  close(element: string): void {
    if (element === 'p') this.isInParagraph = false;
    else if (element.endsWith('table-cell')) this.endCell();
    else if (element === 'table-row') this.endRow();
  }

  private endCell(): void {
    const { row, column, cellAttributes: cell } = this;
    const length = countOf(cell['table:number-columns-repeated'], MAX_COLUMNS + 1);
    const read = valueOf(cell, this.text);
    const value = typeof read === 'string' ? this.workbook.text(read) : read;
    // One run past the last column is enough for the grid to refuse the row.
    if (value !== '' && this.runs.length <= MAX_COLUMNS) this.runs.push({ column, length, value });
    const lastRow = row + countOf(cell['table:number-rows-spanned'], MAX_ROWS) - 1;
    this.grid.merge({ column, firstRow: row, lastRow });
    this.column += length;
  }

  private endRow(): void {
    const { grid, runs, rowAttributes } = this;
    const end = this.row + countOf(rowAttributes['table:number-rows-repeated'], MAX_ROWS + 1);
    const isHidden = (rowAttributes['table:visibility'] ?? 'visible') !== 'visible';
    for (let row = this.row; row < end && runs.length > 0; row++) {
      for (const { column, length, value } of runs)
        for (let at = column; at < column + length; at++) grid.set(row, at, value);
      if (isHidden) grid.hide(row);
    }
    this.row = end;
  }
}

function valueOf(cell: Attributes, text: string | null): Cell {
  const shown = text?.trim() ?? '';
  // LibreOffice's own errors, such as Err:502, look like any text.
  if (cell['calcext:value-type'] === 'error') return shown.startsWith('#') ? shown : '#VALUE!';
  switch (cell['office:value-type']) {
    case 'float':
    case 'percentage':
    case 'currency': {
      const value = Number(cell['office:value']);
      if (!Number.isFinite(value)) return shown;
      return cell['office:value-type'] === 'percentage' ? percentText(100 * value) : value;
    }
    case 'date':
      return parseIsoDate(cell['office:date-value'] ?? '');
    case 'boolean':
      return cell['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE';
    case undefined:
      return text === null && cell['table:formula'] !== undefined ? UNCALCULATED : shown;
    default:
      return cell['office:string-value']?.trim() || shown;
  }
}

/** A count that is one where it is left out. */
function countOf(text: string | undefined, most: number): number {
  return text === undefined ? 1 : Math.min(most, Math.max(1, parseInt(text, 10) || 1));
}
