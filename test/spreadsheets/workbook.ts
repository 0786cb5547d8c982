import { strToU8, zipSync } from 'fflate';
import { columnLetter } from '../../src/spreadsheets/sheet.js';

interface TestSheet {
  rows: any[][];
  isHidden?: boolean;
  merges?: string[];
}

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/**
 * An xlsx file, written without the product's writer, which cannot store a formula's result or an error.
 * A cell is text, a number, a Date, `{ formula, value }` or `{ error }`.
 */
export function workbook(sheets: Record<string, any[][] | TestSheet>, { is1904 = false } = {}) {
  const list = Object.entries(sheets).map(([name, sheet]) => ({
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const listed = list.map(
    ({ name, isHidden }, at) =>
      `<sheet name="${name}" sheetId="${at + 1}"${isHidden ? ' state="hidden"' : ''} r:id="rId${at}"/>`,
  );
  const targets = list.map(
    (_, at) =>
      `<Relationship Id="rId${at}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
  );
  const parts = {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="xml" ContentType="application/xml"/><Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>`,
    '_rels/.rels': `<Relationships xmlns="${PACKAGE}/relationships"><Relationship Id="book" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr date1904="${is1904}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships">${targets.join('')}<Relationship Id="styles" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(list.map((sheet, at) => [`xl/worksheets/sheet${at}.xml`, sheetXml(sheet, epoch)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

function sheetXml({ rows, merges = [] }: TestSheet, epoch: number) {
  const cells = (row: any[], number: number) =>
    row
      .map((cell, column) =>
        cell === '' ? '' : `<c r="${columnLetter(column)}${number}"${cellXml(cell, epoch)}</c>`,
      )
      .join('');
  const data = rows.map((row, at) => `<row r="${at + 1}">${cells(row, at + 1)}</row>`).join('');
  const merged = merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
  return `<worksheet xmlns="${MAIN}"><sheetData>${data}</sheetData><mergeCells>${merged}</mergeCells></worksheet>`;
}

function cellXml(cell: any, epoch: number) {
  if (typeof cell === 'number') return `><v>${cell}</v>`;
  if (typeof cell === 'string') return ` t="inlineStr"><is><t xml:space="preserve">${cell}</t></is>`;
  if (cell instanceof Date) return ` s="1"><v>${(cell.getTime() - epoch) / 86_400_000}</v>`;
  if (cell.error) return ` t="e"><f>NA()</f><v>${cell.error}</v>`;
  const stored = cell.value === undefined ? '' : `<v>${cell.value}</v>`;
  return `${typeof cell.value === 'string' ? ' t="str"' : ''}><f>${cell.formula}</f>${stored}`;
}
