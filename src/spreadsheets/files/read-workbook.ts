import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { count } from '../findings.js';
import { MAX_CELLS, MAX_ROWS } from '../import-options.js';
import type { Cell, MergedCells, Sheet } from '../sheet.js';
import { FileError } from './file-error.js';
import { prepareWorksheet } from './prepare-worksheet.js';
import { unpackWorkbook } from './unpack-workbook.js';

export interface WorkbookSheet extends Sheet {
  readonly name: string;
  readonly isHidden: boolean;
}

export async function readWorkbook(fileName: string, bytes: Buffer): Promise<WorkbookSheet[]> {
  try {
    const parts = await unpackWorkbook(bytes);
    const listed = listSheets(parts);
    const merges = prepareParts(parts, new Set(listed.map(({ path }) => path)));
    const repacked = zipSync(Object.fromEntries(parts), { level: 0 });
    const sheets = await readExcelFile(new Blob([repacked]));
    return sheets.map(({ sheet, data }, index) => ({
      fileName,
      name: sheet,
      delimiter: null,
      // A sheet that holds only a chart has no data.
      rows: (data ?? []).map((row) => row.map(toCell)),
      merges: merges.get(listed[index].path) ?? [],
      isHidden: listed[index].isHidden,
    }));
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
    tags('xl/_rels/workbook.xml.rels', /<(?:\w{1,20}:)?Relationship\s[^<]*/g).map((tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target'),
    ]),
  );
  return tags('xl/workbook.xml', /<(?:\w{1,20}:)?sheet\s[^<]*/g).map((tag) => {
    const target = targets.get(attribute(tag, 'id')) ?? '';
    const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
    return { path, isHidden: /hidden/i.test(attribute(tag, 'state')) };
  });
}

/** Rewrites the sheets in place, and refuses those that would not fit in memory as grids. */
function prepareParts(parts: Map<string, Buffer>, paths: Set<string>): Map<string, MergedCells[]> {
  const merges = new Map<string, MergedCells[]>();
  let cells = 0;
  for (const path of paths) {
    const sheet = prepareWorksheet(parts.get(path)?.toString() ?? '');
    cells += Math.max(sheet.area, sheet.lastRow);
    if (sheet.lastRow > MAX_ROWS || cells > MAX_CELLS) {
      throw new FileError(
        `The sheets span over ${count(MAX_ROWS)} rows or ${count(MAX_CELLS)} cells. Delete stray cells far from the data, and the sheets that are not needed.`,
        'LIMIT_EXCEEDED',
      );
    }
    parts.set(path, Buffer.from(sheet.xml));
    merges.set(path, sheet.merges);
  }
  return merges;
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (value === null) return '';
  // A time of day is stored as a fraction, which can fall just short of its second.
  const date = new Date(Math.round((value as Date).getTime() / 1000) * 1000);
  return Number.isNaN(date.getTime()) ? '#NUM!' : date.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}
