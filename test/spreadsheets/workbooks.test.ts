import { createRequire } from 'node:module';
import { expect, test } from '@jest/globals';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readWorkbook } from '../../src/spreadsheets/files/read-workbook.js';
import { kindOfFormat } from '../../src/spreadsheets/workbooks/number-formats.js';
import { HEADER, refused, ROWS } from './reading.js';
import { workbook } from './workbook.js';

const SHEET = 'xl/worksheets/sheet0.xml';

const sheetsOf = async (bytes: Uint8Array) => (await readWorkbook('plan', Buffer.from(bytes)))!;

function rewritten(rewrite: (xml: string) => string) {
  const parts = unzipSync(workbook({ Plan: [HEADER, ...ROWS], Empty: [] }));
  return zipSync({ ...parts, [SHEET]: strToU8(rewrite(strFromU8(parts[SHEET]))) });
}

test.each([
  ['no addresses', (xml) => xml.replace(/ r="\w+"/g, '')],
  ['namespace prefixes', (xml) => xml.replace(/<(\/?)/g, '<$1x:').replace('xmlns=', 'xmlns:x=')],
  ['a raw control character', (xml) => xml.replace('Müller', 'Müller\v')],
  ['indented XML', (xml) => xml.replace(/<(row|c) /g, '\n  $&')],
  [
    'formatted empty rows far below',
    (xml) => xml.replace('</sheetData>', '<row r="9"/><row r="5000"><c r="Z5000" s="1"/></row>$&'),
  ],
])('reads a sheet with %s, as other programs write it', async (_, rewrite) => {
  expect((await sheetsOf(rewritten(rewrite)))[0].rows).toEqual([HEADER, ...ROWS]);
});

test('a sheet that holds only a chart is empty', async () => {
  const parts = unzipSync(workbook({ Chart: [], Plan: [HEADER, ...ROWS] }));
  const relations = 'xl/_rels/workbook.xml.rels';
  parts[relations] = strToU8(
    strFromU8(parts[relations]).replace('worksheet" Target="worksheets', 'chartsheet" Target="chartsheets'),
  );
  parts['xl/chartsheets/sheet0.xml'] = strToU8('<chartsheet/>');
  expect((await sheetsOf(zipSync(parts))).map(({ rows }) => rows)).toEqual([[], [HEADER, ...ROWS]]);
});

test('refuses a sheet that is cut short', async () => {
  expect(await refused(rewritten((xml) => xml.slice(0, xml.indexOf('<row r="4"'))))).toMatchObject([
    { message: expect.stringContaining('damaged') },
  ]);
});

test('a long sheet, which is parsed in pieces, keeps every value and row number', async () => {
  const rows = Array.from({ length: 8_001 }, (_, at) => (at % 2 ? ['', ''] : [`Café 東京 ${at}`, at]));
  expect((await sheetsOf(workbook({ Plan: rows })))[0].rows).toEqual(rows);
});

test('joins the runs of a shared string, without its reading aids', async () => {
  const parts = unzipSync(
    rewritten(() => '<worksheet><sheetData><row><c t="s"><v>1</v></c></row></sheetData></worksheet>'),
  );
  parts['xl/sharedStrings.xml'] = strToU8(
    '<sst><si><t/></si><si><r><t>山田 </t></r><r><t>&amp;_x0020_Co </t></r><rPh><t>ヤマダ</t></rPh></si></sst>',
  );
  expect((await sheetsOf(zipSync(parts)))[0].rows).toEqual([['山田 & Co']]);
});

test.each([
  ['0.0%', 'PERCENT'],
  ['0.00" %"', 'PERCENT_SIGN'],
  ['0\\%', 'PERCENT_SIGN'],
  ['[$-409]mmm\\-yy;@', 'DATE'],
  ['"Week of "d mmm', 'DATE'],
  ['[h]:mm:ss.00', 'DATE'],
  ['#,##0 "days";[Red]-#,##0', 'PLAIN'],
  ['_-* #,##0.00\\ [$€-407]_-', 'PLAIN'],
  ['0.00E+00', 'PLAIN'],
  ['General', 'PLAIN'],
  ['@', 'PLAIN'],
])('the number format %s is %s', (code, kind) => {
  expect(kindOfFormat(code)).toBe(kind);
});

test.each(['xlsx', 'biff8'])(
  '%s gives percentages, dates, errors, merges and hidden sheets',
  async (bookType) => {
    const { utils, write } = createRequire(import.meta.url)('@e965/xlsx');
    const number = (v: number, z: string) => ({ t: 'n', v, z });
    const sheet = utils.aoa_to_sheet([
      [' Müller ', number(0.07, '0%'), number(0.00125, '0.0%'), number(2, '0"%"')],
      [null, number(46_753, 'mmm-yy'), { t: 'e', v: 0x2a }, true],
    ]);
    sheet['!merges'] = [utils.decode_range('A1:A2')];
    const book = utils.book_new(sheet, 'Plan');
    utils.book_append_sheet(book, utils.aoa_to_sheet([[1]]), 'Old');
    book.Workbook = { Sheets: [{}, { Hidden: 1 }] };
    expect(await sheetsOf(write(book, { type: 'buffer', bookType }))).toMatchObject([
      {
        name: 'Plan',
        isHidden: false,
        rows: [
          ['Müller', '7%', '0.125%', '2%'],
          ['', '2028-01-01', '#N/A', 'TRUE'],
        ],
        merges: [{ column: 0, firstRow: 0, lastRow: 1 }],
      },
      { name: 'Old', isHidden: true },
    ]);
  },
);

test('tells which rows are hidden, if they hold anything', async () => {
  const hidden = (xml: string) =>
    xml.replace(/<row r="[35]"/g, '$& hidden="1"').replace('</sheetData>', '<row hidden="1"/>$&');
  expect((await sheetsOf(rewritten(hidden)))[0]).toMatchObject({
    rows: [HEADER, ...ROWS],
    hiddenRows: [2, 4],
  });
});

const ods = (rows: string) =>
  zipSync({
    'content.xml': strToU8(
      `<office:document-content><office:body><office:spreadsheet><table:table table:name="Plan">${rows}</table:table></office:spreadsheet></office:body></office:document-content>`,
    ),
  });
const odsRow = (cells: string, attributes = '') =>
  `<table:table-row ${attributes}>${cells}</table:table-row>`;
const odsCell = (attributes: string, content = '') =>
  `<table:table-cell ${attributes}>${content}</table:table-cell>`;
const five = (repeats: number) =>
  odsCell(`office:value-type="float" office:value="5" table:number-columns-repeated="${repeats}"`);

test('expands the repeats of an ods sheet, but not its empty margins', async () => {
  const margin = odsCell('table:number-columns-repeated="16000"');
  const name = odsCell(
    'office:value-type="string"',
    '<office:annotation><text:p>Ask Finance</text:p></office:annotation><text:p>A<text:s text:c="2"/><text:span>B</text:span></text:p>',
  );
  const content = ods(
    odsRow(name + odsCell('table:formula="of:=1+1"') + margin) +
      odsRow(five(2) + margin, 'table:number-rows-repeated="2" table:visibility="filter"') +
      odsRow(margin, 'table:number-rows-repeated="1048000"'),
  );
  expect(await sheetsOf(content)).toMatchObject([
    {
      rows: [
        ['A  B', '#UNCALCULATED!'],
        [5, 5],
        [5, 5],
      ],
      hiddenRows: [1, 2],
    },
  ]);
});

test.each([
  [
    'an ods cell that is repeated without end',
    ods(odsRow(five(1e9), 'table:number-rows-repeated="1000000000"')),
  ],
  [
    'a stray cell far from the data',
    rewritten((xml) => xml.replace('</sheetData>', '<row r="900000"><c r="XFD900000"><v>1</v></c></row>$&')),
  ],
  ['a text without end', rewritten((xml) => xml.replace('Müller', 'a'.repeat(2 ** 21)))],
])('refuses %s as too large', async (_, content) => {
  expect(await refused(content)).toMatchObject([{ code: 'LIMIT_EXCEEDED' }]);
});

test.each([
  [
    'endless nesting',
    rewritten((xml) => xml.replace('<sheetData>', `${'<a>'.repeat(999)}${'</a>'.repeat(999)}$&`)),
  ],
  [
    'an entity of its own',
    rewritten((xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml.replace('Müller', '&b;')}`),
  ],
  ['a text document', zipSync({ 'content.xml': strToU8('<office:text><table:table/></office:text>') })],
])('refuses %s as no workbook', async (_, content) => {
  expect(await refused(content)).toMatchObject([{ message: expect.stringContaining('damaged') }]);
});
