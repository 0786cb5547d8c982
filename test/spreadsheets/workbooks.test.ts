import { expect, test } from '@jest/globals';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { prepareWorksheet } from '../../src/spreadsheets/files/prepare-worksheet.js';
import { accepted, ALL_COSTS, HEADER, refused, ROWS, SCENARIO } from './reading.js';
import { workbook } from './workbook.js';

const SHEET = 'xl/worksheets/sheet0.xml';

function rewritten(rewrite: (xml: string) => string) {
  const parts = unzipSync(workbook({ Plan: [HEADER, ...ROWS], Empty: [] }));
  return zipSync({ ...parts, [SHEET]: strToU8(rewrite(strFromU8(parts[SHEET]))) });
}

test.each([
  ['no addresses', (xml) => xml.replace(/ r="\w+"/g, '')],
  ['namespace prefixes', (xml) => xml.replace(/<(\/?)/g, '<$1x:').replace('xmlns=', 'xmlns:x=')],
  ['indented XML', (xml) => xml.replace(/<(row|c) /g, '\n  $&')],
  [
    'formatted empty rows far below',
    (xml) => xml.replace('</sheetData>', '<row r="9"/><row r="5000"><c r="Z5000" s="1"/></row>$&'),
  ],
])('reads a sheet with %s, as other programs write it', async (_, rewrite) => {
  expect((await accepted(rewritten(rewrite))).scenario).toEqual(SCENARIO);
});

test('passes over a sheet that holds only a chart', async () => {
  const parts = unzipSync(workbook({ Chart: [], Plan: [HEADER, ...ROWS] }));
  const relations = 'xl/_rels/workbook.xml.rels';
  parts[relations] = strToU8(
    strFromU8(parts[relations]).replace('worksheet" Target="worksheets', 'chartsheet" Target="chartsheets'),
  );
  parts['xl/chartsheets/sheet0.xml'] = strToU8('<chartsheet/>');
  expect((await accepted(zipSync(parts))).scenario).toEqual(SCENARIO);
});

test('refuses a sheet that is cut short', async () => {
  expect(await refused(rewritten((xml) => xml.slice(0, xml.indexOf('<row r="4"'))))).toMatchObject([
    { message: expect.stringContaining('damaged') },
  ]);
});

test('a sheet that is read in slices keeps every value and row number', async () => {
  const rows: any[][] = [HEADER.slice(0, 3)];
  // Every other row is empty, so that some slice ends in one.
  for (let at = 0; at < 16_000; at++)
    rows.push([`Firm ${Math.floor(at / 100)}`, at % 100, 1_000_000 + at], []);
  const content = workbook({ Plan: rows });
  expect(prepareWorksheet(strFromU8(unzipSync(content)[SHEET])).slices.length).toBeGreaterThan(2);

  const { firms } = (await accepted(content, ALL_COSTS)).scenario;
  expect(firms.flatMap(({ demand }) => demand)).toEqual(
    Array.from({ length: 16_000 }, (_, at) => String(1_000_000 + at)),
  );
  rows[30_001][2] = { error: '#REF!' };
  expect(await refused(workbook({ Plan: rows }), ALL_COSTS)).toMatchObject([
    { row: 30_002, column: 'demand' },
  ]);
});
