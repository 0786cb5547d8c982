import { CsvError, parse } from 'csv-parse/sync';
import { count } from '../findings.js';
import { unguardText } from '../formula-guard.js';
import { MAX_CELLS, MAX_ROWS, type Delimiter, type ImportOptions } from '../import-options.js';
import type { Sheet } from '../sheet.js';
import { findHeader } from '../tables/find-header.js';
import { parseNumber } from '../values/parse-number.js';
import { FileError } from './file-error.js';

const SIGNS: Readonly<Record<Delimiter, string>> = { COMMA: ',', SEMICOLON: ';', TAB: '\t', PIPE: '|' };
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*(?=[\r\n])/i;
const LINE_BREAK = /\r\n?|\n/;
const PROBED_CHARACTERS = 64 * 1024;
const PROBED_ROWS = 120;

const DIALECT = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

/** Reads CSV or TSV. Empty lines are kept, so that rows have the numbers that a spreadsheet program shows. */
export function readDelimited(fileName: string, text: string, options: ImportOptions): Sheet {
  const declared = SEPARATOR_LINE.exec(text);
  const body = text.slice(declared?.[0].length ?? 0);
  const stated = options.delimiter ? SIGNS[options.delimiter] : declared?.[1];
  const { delimiter, width } = (stated ? [stated] : Object.values(SIGNS))
    .map((candidate) => probe(body, candidate, options))
    .reduce((best, next) => ((next.score - best.score || next.width - best.width) > 0 ? next : best));
  checkSize(body, delimiter);

  try {
    // csv-parse builds an Error for every row that is not as wide as the first, which a title row would make all.
    const rows = splitRows(`${'-'.concat(delimiter).repeat(width - 1)}-\n${body}`, delimiter).slice(1);
    refuseSwallowedRows(rows, delimiter);
    return { fileName, name: null, delimiter, rows, merges: [] };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const problem =
      'A quotation mark opens a cell and is not closed where the cell ends. Close it or remove it.';
    throw new FileError(problem, 'INVALID', Number(error.records));
  }
}

/**
 * A quoted cell may run over several lines, as an address does. Where those lines are as wide as rows, and have their
 * numbers in the same columns, the quotation mark is a stray that a later one happened to close.
 */
function refuseSwallowedRows(rows: readonly string[][], delimiter: string): void {
  rows.forEach((row, at) => {
    if (!row.some((cell) => LINE_BREAK.test(cell))) return;
    const [first, ...later] = row
      .join(delimiter)
      .split(LINE_BREAK)
      .map((line) => line.split(delimiter));
    const isRow = (cells: string[]): boolean =>
      cells.length >= Math.max(2, first.length - 1) &&
      cells.some((cell, index) => parseNumber(cell.trim()) && parseNumber(first[index]?.trim() ?? ''));
    if (first.length < row.length - 1 || !later.some(isRow)) return;
    throw new FileError(
      `A quotation mark opens a cell that takes in the next ${later.length === 1 ? 'row' : `${later.length} rows`}. Close it or remove it.`,
      'INVALID',
      at + 1,
    );
  });
}

function splitRows(text: string, delimiter: string, extra = {}): string[][] {
  let above: string[] = [];
  // A cell that repeats the one above shares its string, which saves much memory in a long file.
  const share = (cell: string, at: number): string => (cell === above[at] ? above[at] : cell);
  const on_record = (row: string[]): string[] => (above = row.map((cell, at) => share(tidy(cell), at)));
  return parse(text, { ...DIALECT, delimiter, on_record, ...extra });
}

function tidy(cell: string): string {
  const text = cell.trim();
  // With spaces after its closing quotation mark, csv-parse hands a cell over still quoted.
  const isStillQuoted = text !== cell && text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return unguardText(isStillQuoted ? text.slice(1, -1).trim() : text);
}

/** The right delimiter is the one under which the top of the file shows the best header. */
function probe(text: string, delimiter: string, options: ImportOptions) {
  const rows = splitRows(text.slice(0, PROBED_CHARACTERS), delimiter, {
    to: PROBED_ROWS,
    skip_empty_lines: true,
    skip_records_with_error: true,
  });
  const widths = rows.map((row) => row.length).sort((a, b) => a - b);
  return { delimiter, score: findHeader(rows, options)?.score ?? 0, width: widths[widths.length >> 1] ?? 1 };
}

function checkSize(text: string, delimiter: string): void {
  const rows = Math.max(occurrences(text, '\n', MAX_ROWS), occurrences(text, '\r', MAX_ROWS));
  if (rows > MAX_ROWS || rows + occurrences(text, delimiter, MAX_CELLS) > MAX_CELLS) {
    throw new FileError(
      `The file has over ${count(MAX_ROWS)} rows or ${count(MAX_CELLS)} cells. Remove the rows and columns that are not needed.`,
      'LIMIT_EXCEEDED',
    );
  }
}

function occurrences(text: string, sign: string, most: number): number {
  let found = 0;
  for (let at = text.indexOf(sign); at >= 0 && found <= most; at = text.indexOf(sign, at + 1)) found++;
  return found;
}
