import { expect, test } from '@jest/globals';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { readWorkbook } from '../../src/spreadsheets/files/read-workbook.js';
import { convertWithCalc, describeWithLibreOffice } from '../support/libreoffice.js';
import { workbook } from './workbook.js';

const SHEET = 'xl/worksheets/sheet0.xml';

function original() {
  const rows = [
    ['Müller  &amp; 山田', new Date('2027-03-01'), 12.5, 0.005],
    ['', new Date('2027-04-01T06:30:00Z'), { formula: 'C1*2', value: 25 }, { error: '#N/A' }],
    ['007', 7, 7, 7],
  ];
  const parts = unzipSync(
    workbook({ Plan: { rows, merges: ['A1:A2'] }, Old: { rows: [[1]], isHidden: true } }, { is1904: true }),
  );
  const edit = (path: string, from: string, to: string) =>
    (parts[path] = strToU8(strFromU8(parts[path]).replace(from, to)));
  edit('xl/styles.xml', '</cellXfs>', '<xf numFmtId="10" applyNumberFormat="1"/>$&');
  edit(SHEET, '<c r="D1"', '$& s="2"');
  edit(SHEET, '<row r="3"', '$& hidden="1"');
  return zipSync(parts);
}

describeWithLibreOffice('a workbook that LibreOffice has saved', () => {
  test.each(['xlsx', 'xls', 'ods'])('reads the same as %s', async (format) => {
    expect(await readWorkbook('plan', await convertWithCalc(original(), 'xlsx', format))).toMatchObject([
      {
        name: 'Plan',
        isHidden: false,
        rows: [
          ['Müller  & 山田', '2027-03-01', 12.5, '0.5%'],
          ['', '2027-04-01T06:30:00', 25, '#N/A'],
          ['007', 7, 7, 7],
        ],
        merges: [{ column: 0, firstRow: 0, lastRow: 1 }],
        hiddenRows: [2],
      },
      { name: 'Old', isHidden: true, rows: [[1]] },
    ]);
  });
});
