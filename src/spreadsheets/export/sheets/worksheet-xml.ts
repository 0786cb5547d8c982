import stringWidth from 'string-width';
import { invariant } from '../../../model/invariant.js';
import { MAX_ROWS } from '../../import-options.js';
import { columnLetter } from '../../sheet.js';
import {
  notice,
  type FormulaCell,
  type NumberCell,
  type OutputCell,
  type OutputRow,
  type OutputSheet,
  type TextCell,
} from './cells.js';
import { wraps, type WorkbookStyles } from './workbook-styles.js';
import { escapeXml, MAIN_NAMESPACE, XML_DECLARATION } from './xml.js';

/** Excel keeps no more of a number than this. */
const MOST_DIGITS = 15;
/** Of a text under the text format. */
const MOST_CHARACTERS = 255;
/** In points. */
const LINE_HEIGHT = 15;
const PADDING = 2;
const TITLE_HEIGHT = 26;
const TALLEST_ROW = 409;
/** In characters. */
const WIDEST_PORTRAIT = 135;
const WIDEST_ON_ONE_PAGE = 260;

/** What all sheets of a workbook add to. */
export interface WorkbookTables {
  readonly styles: WorkbookStyles;
  /** Each text's number. */
  readonly strings: Map<string, number>;
}

/** One sheet's XML, a row at a time. */
export function* worksheetXml(sheet: OutputSheet, tables: WorkbookTables): Generator<string> {
  const { widths, hasHeader } = sheet;
  const letters = widths.map((_, column) => columnLetter(column));
  const columns = widths.map(
    (width, at) => `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  const pane = hasHeader ? '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>' : '';
  yield `${XML_DECLARATION}<worksheet xmlns="${MAIN_NAMESPACE}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`;
  yield `<sheetViews><sheetView workbookViewId="0">${pane}</sheetView></sheetViews>`;
  yield `<sheetFormatPr defaultRowHeight="${LINE_HEIGHT + PADDING}" customHeight="1"/><cols>${columns.join('')}</cols><sheetData>`;

  const merges: string[] = [];
  /** Whether the column's latest cell was aligned to the right. */
  const isRight = widths.map(() => false);
  let number = 0;
  for (const row of withinSheet(sheet.rows)) {
    invariant(row.length <= widths.length, 'every column has a width');
    const digits = String(++number);
    let xml = '';
    for (let column = 0; column < row.length; column++) {
      const cell = row[column];
      if (cell === null || cell === '') continue;
      const address = letters[column] + digits;
      // Text that starts right after a number would read as a part of it.
      xml += cellXml(cell, address, column > 0 && isRight[column - 1], tables);
      isRight[column] = isRightAligned(cell);
      if (spansRow(cell) && column < widths.length - 1)
        merges.push(`<mergeCell ref="${address}:${letters[widths.length - 1]}${digits}"/>`);
    }
    const height = rowHeight(row, widths);
    yield `<row r="${digits}"${height === null ? '' : ` ht="${height}" customHeight="1"`}>${xml}</row>`;
  }

  yield '</sheetData>';
  if (merges.length > 0) yield `<mergeCells count="${merges.length}">${merges.join('')}</mergeCells>`;
  yield `${pageSetup(sheet)}</worksheet>`;
}

/** A report can have more deliveries than a sheet has rows. A scenario never has too many. */
function* withinSheet(rows: Iterable<OutputRow>): Generator<OutputRow, void, void> {
  let count = 0;
  for (const row of rows) {
    if (++count === MAX_ROWS)
      return yield [notice('The sheet is full, and the rest is left out. The CSV downloads have every row.')];
    yield row;
  }
}

/** Prints one page wide where that stays legible, so that no amount lands on another page than its firm's name. */
function pageSetup({ widths, hasHeader }: OutputSheet): string {
  const width = widths.reduce((sum, each) => sum + each);
  const orientation = width > WIDEST_PORTRAIT ? 'landscape' : 'portrait';
  return [
    '<pageMargins left="0.6" right="0.6" top="0.7" bottom="0.7" header="0.3" footer="0.3"/>',
    `<pageSetup orientation="${orientation}" fitToWidth="${Math.ceil(width / WIDEST_ON_ONE_PAGE)}" fitToHeight="0"/>`,
    // The sheet's name above, since a printed table has no other title, and the page number below.
    `<headerFooter>${hasHeader ? '<oddHeader>&amp;L&amp;A</oddHeader>' : ''}<oddFooter>&amp;R&amp;P / &amp;N</oddFooter></headerFooter>`,
  ].join('');
}

function cellXml(
  cell: NonNullable<OutputCell>,
  address: string,
  isIndented: boolean,
  tables: WorkbookTables,
): string {
  if (typeof cell === 'string') return textXml(cell, 'PLAIN', address, isIndented, tables);
  if ('decimal' in cell) return numberXml(cell, address, tables);
  if ('formula' in cell) return formulaXml(cell, address, tables);
  return textXml(cell.text, cell.style, address, isIndented, tables);
}

function textXml(
  text: string,
  style: TextCell['style'] | 'PLAIN',
  address: string,
  isIndented: boolean,
  { strings, styles }: WorkbookTables,
): string {
  let id = strings.get(text);
  if (id === undefined) strings.set(text, (id = strings.size));
  const styleId = styles.ofText(style, text.length > MOST_CHARACTERS, isIndented);
  return `<c r="${address}" s="${styleId}" t="s"><v>${id}</v></c>`;
}

function numberXml(
  { decimal, format, mustBeExact, isBold }: NumberCell,
  address: string,
  tables: WorkbookTables,
): string {
  if (mustBeExact && decimal.length > MOST_DIGITS && decimal.replace('.', '').length > MOST_DIGITS) {
    // Such values seldom repeat, so they would only swell the table of strings.
    return `<c r="${address}" s="${tables.styles.ofText('RIGHT', false, false)}" t="inlineStr"><is><t>${decimal}</t></is></c>`;
  }
  const style = format || isBold ? ` s="${tables.styles.ofNumber(format, isBold)}"` : '';
  return `<c r="${address}"${style}><v>${decimal}</v></c>`;
}

function formulaXml(
  { formula, format, isBold }: FormulaCell,
  address: string,
  { styles }: WorkbookTables,
): string {
  return `<c r="${address}" s="${styles.ofNumber(format, isBold)}"><f>${escapeXml(formula)}</f></c>`;
}

function isText(cell: OutputCell): cell is TextCell {
  return cell !== null && typeof cell !== 'string' && 'text' in cell;
}

function isRightAligned(cell: NonNullable<OutputCell>): boolean {
  if (typeof cell === 'string') return false;
  return !isText(cell) || cell.style === 'NUMBER_HEADER' || cell.style === 'RIGHT';
}

function spansRow(cell: OutputCell): boolean {
  return isText(cell) && (cell.style === 'SENTENCE' || cell.style === 'NOTICE');
}

/** Null where one line will do. Programs do not fit a row to merged cells, and some fit none until it is edited. */
function rowHeight(row: OutputRow, widths: readonly number[]): number | null {
  let lines = 1;
  for (let column = 0; column < row.length; column++) {
    const cell = row[column];
    if (isText(cell) && cell.style === 'TITLE') return TITLE_HEIGHT;
    if (!isText(cell) || !wraps(cell.style)) continue;
    const width = spansRow(cell) ? widths.slice(column).reduce((sum, each) => sum + each) : widths[column];
    lines = Math.max(lines, countLines(cell.text, width));
  }
  return lines === 1 ? null : Math.min(TALLEST_ROW, LINE_HEIGHT * lines + PADDING);
}

/** Errs towards one line more, since the reader's font may be wider than ours. */
function countLines(text: string, columnWidth: number): number {
  const width = Math.max(1, columnWidth / 1.1 - 1);
  let [lines, used] = [1, 0];
  for (const word of text.split(' ')) {
    const length = stringWidth(word);
    if (used > 0 && used + length > width) [lines, used] = [lines + 1, 0];
    lines += Math.max(0, Math.ceil(length / width) - 1);
    used += (length % width || length) + 1;
  }
  return lines;
}
