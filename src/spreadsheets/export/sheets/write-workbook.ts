// Writes SpreadsheetML (ECMA-376) as a stream. The libraries for it hold a whole sheet as objects, which takes
// gigabytes for a large scenario.
import { escapeCellText } from '../../workbooks/escaped-text.js';
import type { OutputSheet } from './cells.js';
import { WorkbookStyles } from './workbook-styles.js';
import { worksheetXml, type WorkbookTables } from './worksheet-xml.js';
import { writeZip, type ZipEntry } from './write-zip.js';
import { escapeXml, MAIN_NAMESPACE, XML_DECLARATION } from './xml.js';

const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const SPREADSHEET_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

interface Part {
  /** Under `xl/`. */
  readonly path: string;
  readonly type: 'worksheet' | 'styles' | 'sharedStrings';
}

export function writeWorkbook(sheets: readonly OutputSheet[]): Uint8Array {
  return writeZip(workbookEntries(sheets));
}

function* workbookEntries(sheets: readonly OutputSheet[]): Generator<ZipEntry> {
  const parts: Part[] = [
    ...sheets.map((_, at): Part => ({ path: `worksheets/sheet${at + 1}.xml`, type: 'worksheet' })),
    { path: 'styles.xml', type: 'styles' },
    { path: 'sharedStrings.xml', type: 'sharedStrings' },
  ];
  yield ['[Content_Types].xml', contentTypes(parts)];
  yield ['_rels/.rels', relationships([{ path: 'xl/workbook.xml', type: 'officeDocument' }])];
  yield ['xl/workbook.xml', workbookXml(sheets)];
  yield ['xl/_rels/workbook.xml.rels', relationships(parts)];

  // The sheets fill the tables of styles and strings, so these come last.
  const tables: WorkbookTables = { styles: new WorkbookStyles(), strings: new Map() };
  for (const [at, sheet] of sheets.entries()) yield [`xl/${parts[at].path}`, worksheetXml(sheet, tables)];
  yield ['xl/styles.xml', [XML_DECLARATION, tables.styles.toXml()]];
  yield ['xl/sharedStrings.xml', sharedStringsXml(tables.strings)];
}

function contentTypes(parts: readonly Part[]): string[] {
  return [
    XML_DECLARATION,
    `<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...[{ path: 'workbook.xml', type: 'sheet.main' }, ...parts].map(
      ({ path, type }) => `<Override PartName="/xl/${path}" ContentType="${SPREADSHEET_TYPE}.${type}+xml"/>`,
    ),
    '</Types>',
  ];
}

function relationships(targets: readonly { path: string; type: string }[]): string[] {
  return [
    XML_DECLARATION,
    `<Relationships xmlns="${PACKAGE}/relationships">`,
    ...targets.map(
      ({ path, type }, at) =>
        `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
    ),
    '</Relationships>',
  ];
}

function workbookXml(sheets: readonly OutputSheet[]): string[] {
  const names = sheets.map(({ name }) => escapeXml(name));
  const repeatedHeaders = sheets.flatMap(({ hasHeader }, at) =>
    hasHeader
      ? `<definedName name="_xlnm.Print_Titles" localSheetId="${at}">'${names[at]}'!$1:$1</definedName>`
      : [],
  );
  return [
    XML_DECLARATION,
    `<workbook xmlns="${MAIN_NAMESPACE}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>`,
    ...names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`),
    '</sheets>',
    repeatedHeaders.length > 0 ? `<definedNames>${repeatedHeaders.join('')}</definedNames>` : '',
    '<calcPr fullCalcOnLoad="1"/></workbook>',
  ];
}

function* sharedStringsXml(strings: ReadonlyMap<string, number>): Generator<string> {
  yield `${XML_DECLARATION}<sst xmlns="${MAIN_NAMESPACE}" uniqueCount="${strings.size}">`;
  for (const text of strings.keys())
    yield `<si><t xml:space="preserve">${escapeXml(escapeCellText(text))}</t></si>`;
  yield '</sst>';
}
