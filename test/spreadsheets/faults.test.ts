import { expect, test } from '@jest/globals';
import { MAX_FAULTS, MAX_FILE_BYTES, MAX_UNPACKED_BYTES } from '../../src/spreadsheets/import-options.js';
import { acceptedFlat, ALL_COSTS, CLEAN, csv, HEADER, refused, ROWS } from './reading.js';
import { workbook } from './workbook.js';

test('reports every fault at once, each with its sheet, row, column and remedy', async () => {
  const rows = [
    HEADER,
    (ROWS[0] as any[]).with(2, { error: '#N/A' }),
    ROWS[1].with(3, -5),
    ROWS[2].with(5, ''),
    (ROWS[3] as any[]).with(4, { formula: 'A1' }),
    ROWS[2],
  ];
  const fault = (row: number, column: string, pattern: RegExp) => ({
    fileName: 'plan.xlsx',
    sheet: 'Q1',
    row,
    column,
    message: expect.stringMatching(pattern),
  });
  expect(await refused(workbook({ Q1: rows }))).toMatchObject([
    fault(2, 'demand', /^plan.xlsx, sheet "Q1", row 2, column C \(demand\): .*#N\/A\. Mend/),
    fault(3, 'setup_cost', /-5 is negative/),
    fault(4, 'holding_cost', /is empty\. Fill it in/),
    fault(5, 'purchase_cost', /no stored result\. Open/),
    { ...fault(6, 'period', /in row 4\. Remove/), code: 'DUPLICATE' },
  ]);
});

test('lists faults up to a cap, and counts the rest', async () => {
  const rows = Array.from({ length: MAX_FAULTS + 7 }, (_, at) => ['A', at, 'many']);
  const faults = await refused(csv([HEADER.slice(0, 3), ...rows]), ALL_COSTS);
  expect(faults).toHaveLength(MAX_FAULTS);
  expect(faults.at(-1)?.message).toContain('7 more');
});

test('refuses 1,234 until an option or another number tells its meaning', async () => {
  const content = 'firm;period;demand\nA;1;1,234\n';
  const demandOf = async (text: string, options = {}) =>
    (await acceptedFlat(text, { ...ALL_COSTS, ...options })).scenario.firms[0].demand[0];
  expect(await refused(content, ALL_COSTS)).toMatchObject([
    { row: 2, column: 'demand', message: expect.stringContaining('could be 1234 or 1.234') },
  ]);
  expect(await refused('firm,period,demand\nA,1,"1,234"\n', ALL_COSTS)).toHaveLength(1);
  expect(await demandOf(content, { decimalSeparator: 'POINT' })).toBe('1234');
  expect(await demandOf(content, { decimalSeparator: 'COMMA' })).toBe('1.234');
  expect(await demandOf(`${content}A;2;0.5\n`)).toBe('1234');
  expect(await demandOf(`${content}A;2;0,5\n`)).toBe('1.234');
  expect(await refused(`${content}A;2;0,5\nA;3;0.5\n`, ALL_COSTS)).toMatchObject([{ row: 2 }]);
});

test.each([
  ['#N/A in a text file', CLEAN.replace('1200', '#N/A'), /row 2.*error #N\/A/],
  ['#N/A for a firm', CLEAN.replace('Müller', '#N/A'), /row 2, column A.*error #N\/A/],
  ['a negative in brackets', CLEAN.replace('1200', '(1200)'), /row 2.*negative/],
  ['a percentage', CLEAN.replace('1200', '25%'), /row 2.*"25%" is a percentage/],
  ['an unquoted thousands comma', CLEAN.replace('1200', '1,200'), /row 2.*more cells than the header/],
  ['an unclosed quotation mark', CLEAN.replace('Café', '"Café'), /row 4: A quotation mark/],
  ['two currencies', CLEAN.replace('2.5', '€2.5').replace('2.75', '£2.75'), /row 3.*one currency/],
  [
    'two columns for one role',
    CLEAN.replace('firm', 'store').replace('period', 'company,period'),
    /could be the firm column/,
  ],
  ['an empty firm', CLEAN.replace('Müller', ''), /row 2.*firm is empty/],
  ['a NUL', CLEAN.replace('Noir', 'No\0ir'), /row 4.*NUL/],
  ['no known column', 'a,b\n1,2\n', /no period column among "a", "b"/],
  ['a header alone', csv([HEADER]), /no rows of demand/],
  ['an empty file', ' \n', /empty/],
  ['broken JSON', '{\n"name": "A",\n}', /not valid JSON/],
  ['a web page', '<html><table></table></html>', /web page/],
  ['an xls workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old xls/],
  ['a workbook cut short', workbook({ Plan: [HEADER, ...ROWS] }).slice(0, 500), /damaged/],
])('refuses %s', async (_, content, pattern) => {
  expect((await refused(content)).map(({ message }) => message)).toContainEqual(
    expect.stringMatching(pattern),
  );
});

test('refuses a file over the size limit', async () => {
  expect(await refused(Buffer.alloc(MAX_FILE_BYTES + 1, 'a'))).toMatchObject([
    { code: 'LIMIT_EXCEEDED', message: expect.stringContaining('200 MB') },
  ]);
});

function declaringSize(size: number) {
  const bytes = Buffer.from(workbook({ Plan: [HEADER, ...ROWS] }));
  const lastDirectoryEntry = bytes.lastIndexOf('PK\x01\x02');
  bytes.writeUInt32LE(size, lastDirectoryEntry + 24);
  return bytes;
}

test('refuses a workbook that says it unpacks past the limit, or unpacks past what it says', async () => {
  expect(await refused(declaringSize(MAX_UNPACKED_BYTES + 1))).toMatchObject([
    { code: 'LIMIT_EXCEEDED', message: expect.stringContaining('1024 MB') },
  ]);
  expect(await refused(declaringSize(10))).toMatchObject([{ message: expect.stringContaining('damaged') }]);
});

test('refuses a sheet that a stray cell makes too large', async () => {
  const rows: any[][] = [HEADER, ...ROWS];
  rows[10_000] = [...Array(3000).fill(''), 'stray'];
  expect(await refused(workbook({ Plan: rows }))).toMatchObject([
    { code: 'LIMIT_EXCEEDED', message: expect.stringContaining('stray cells') },
  ]);
});

test.each([
  ['periods', 731, (at) => ['A', at, 1]],
  ['firms', 2001, (at) => [`F${at}`, 1, 1]],
])('refuses too many %s', async (_, length, row) => {
  const rows = Array.from({ length }, (_, at) => row(at));
  expect(await refused(csv([HEADER.slice(0, 3), ...rows]), ALL_COSTS)).toMatchObject([
    { code: 'LIMIT_EXCEEDED' },
  ]);
});
