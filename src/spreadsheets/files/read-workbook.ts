import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { count } from '../findings.js';
import { MAX_CELLS, MAX_ROWS } from '../import-options.js';
import type { Cell, Sheet } from '../sheet.js';
import { FileError } from './file-error.js';
import { prepareWorksheet, type PreparedWorksheet, type Slice } from './prepare-worksheet.js';
import { unpackWorkbook } from './unpack-workbook.js';

const WORKBOOK = 'xl/workbook.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const WORKSHEET_TYPE = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet';

export interface WorkbookSheet extends Sheet {
  readonly name: string;
  readonly isHidden: boolean;
}

export async function readWorkbook(fileName: string, bytes: Buffer): Promise<WorkbookSheet[]> {
  try {
    const parts = await unpackWorkbook(bytes);
    const listed = listSheets(parts);
    const prepared = prepareSheets(
      parts,
      listed.map(({ path }) => path),
    );
    addSlices(
      parts,
      prepared.flatMap(({ slices }) => slices),
    );
    const read = await readExcelFile(new Blob([zipSync(Object.fromEntries(parts), { level: 0 })]));

    // The listed sheets come first, emptied, and then their slices.
    let next = listed.length;
    return prepared.map(({ slices, merges }, index) => {
      const rows: Cell[][] = [];
      for (const { rowsBefore } of slices) {
        read[next++].data.forEach((row, at) => (rows[rowsBefore + at] = row.map(toCell)));
      }
      return {
        fileName,
        name: read[index].sheet,
        delimiter: null,
        rows: toRectangle(rows),
        merges,
        isHidden: listed[index].isHidden,
      };
    });
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(
      'This is not an xlsx workbook, or it is damaged. Open it in a spreadsheet program and save it as xlsx or CSV.',
    );
  }
}

function listSheets(parts: Map<string, Buffer>): { path: string; isHidden: boolean }[] {
  const tags = (path: string, pattern: RegExp): string[] => parts.get(path)?.toString().match(pattern) ?? [];
  const attribute = (tag: string, name: string): string =>
    new RegExp(String.raw`[\s:]${name}\s*=\s*["']([^"']*)`).exec(tag)?.[1] ?? '';
  const targets = new Map(
    tags(RELATIONS, /<(?:\w{1,20}:)?Relationship\s[^<]*/g).map((tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target'),
    ]),
  );
  return tags(WORKBOOK, /<(?:\w{1,20}:)?sheet\s[^<]*/g).map((tag) => {
    const target = targets.get(attribute(tag, 'id')) ?? '';
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    return { path, isHidden: /hidden/i.test(attribute(tag, 'state')) };
  });
}

/** Takes the rows out of the sheets' parts, and refuses those that would not fit in memory as grids. */
function prepareSheets(parts: Map<string, Buffer>, paths: readonly string[]): PreparedWorksheet[] {
  let cells = 0;
  return paths.map((path) => {
    const part = parts.get(path);
    if (!part) throw new Error('A listed sheet is missing.');
    const sheet = prepareWorksheet(part.toString());
    cells += Math.max(sheet.area, sheet.lastRow);
    if (sheet.lastRow > MAX_ROWS || cells > MAX_CELLS) {
      throw new FileError(
        `The sheets span over ${count(MAX_ROWS)} rows or ${count(MAX_CELLS)} cells. Delete stray cells far from the data, and the sheets that are not needed.`,
        'LIMIT_EXCEEDED',
      );
    }
    parts.set(path, Buffer.from('<worksheet><sheetData/></worksheet>'));
    return sheet;
  });
}

/** Lists each slice as one more sheet. */
function addSlices(parts: Map<string, Buffer>, slices: readonly Slice[]): void {
  const append = (path: string, element: string, child: (id: string) => string): void => {
    const children = slices.map((_, at) => child(`lotshare-slice-${at}`)).join('');
    const xml = String(parts.get(path)).replace(
      new RegExp(String.raw`</(?:\w{1,20}:)?${element}\s*>`),
      `${children}$&`,
    );
    // LibreOffice writes "true" where the library looks for "1", which would shift every date by four years.
    parts.set(path, Buffer.from(xml.replace(/date1904=["']true["']/, 'date1904="1"')));
  };
  append(WORKBOOK, 'sheets', (id) => `<sheet name="${id}" id="${id}"/>`);
  append(
    RELATIONS,
    'Relationships',
    (id) => `<Relationship Id="${id}" Type="${WORKSHEET_TYPE}" Target="${id}.xml"/>`,
  );
  slices.forEach(({ xml }, at) => parts.set(`xl/lotshare-slice-${at}.xml`, xml));
}

function toRectangle(sparseRows: Cell[][]): Cell[][] {
  const width = sparseRows.reduce((most, row) => Math.max(most, row.length), 0);
  return Array.from(sparseRows, (row: Cell[] = []) => {
    while (row.length < width) row.push('');
    return row;
  });
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value === null) return '';
  // A time of day is stored as a fraction, which can fall just short of its second.
  const date = new Date(Math.round((value as Date).getTime() / 1000) * 1000);
  return Number.isNaN(date.getTime()) ? '#NUM!' : date.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}
