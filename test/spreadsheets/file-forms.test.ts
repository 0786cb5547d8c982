import { expect, test } from '@jest/globals';
import iconv from 'iconv-lite';
import { acceptedFlat, ALL_COSTS, CLEAN, csv, HEADER, refused, ROWS, SCENARIO } from './reading.js';
import { workbook } from './workbook.js';

const TABLE = [HEADER, ...ROWS];
const withNumbers = (write) =>
  TABLE.map((row) => row.map((cell) => (typeof cell === 'number' ? write(cell) : cell)));
const inLocale = (locale: string, options = {}) =>
  withNumbers((value) => value.toLocaleString(locale, options));
const quoted = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`));
const priced = (locale: string, currency: string) =>
  inLocale(locale, { style: 'currency', currency }).map((row, at) => row.with(2, TABLE[at][2]));

const FORMS = {
  'a clean file': CLEAN,
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16, little-endian, with tabs': iconv.encode(csv(TABLE, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16, big-endian': iconv.encode(CLEAN, 'utf-16be', { addBOM: true }),
  'UTF-16 without a mark': iconv.encode(CLEAN, 'utf-16le'),
  'Windows-1252': iconv.encode(csv(priced('de', 'EUR'), ';'), 'windows-1252'),
  'CRLF line ends': csv(TABLE, ',', '\r\n'),
  'CR line ends': csv(TABLE, ',', '\r'),
  'mixed line ends': CLEAN.replace('\n', '\r\n').replace('1\n', '1\r'),
  'no final line end': CLEAN.trimEnd(),
  tabs: csv(TABLE, '\t'),
  semicolons: csv(TABLE, ';'),
  'a sep= line': `sep=~\r\n${csv(TABLE, '~')}`,
  'decimal commas': csv(inLocale('de', { useGrouping: false }), ';'),
  'quoted decimal commas': csv(quoted(inLocale('de', { useGrouping: false }))),
  'commas for thousands': csv(quoted(inLocale('en'))),
  'points for thousands': csv(inLocale('de'), ';'),
  'spaces for thousands': csv(inLocale('fr'), ';'),
  'apostrophes for thousands': csv(inLocale('de-CH'), ';'),
  'a currency sign before': csv(quoted(priced('en', 'USD'))),
  'a currency sign after': csv(priced('fr', 'EUR'), ';'),
  'a dash for zero': csv(withNumbers((value) => value || '-')),
  'a long dash for zero': csv(withNumbers((value) => value || '–')),
  "an accountant's zero": csv(withNumbers((value) => value || ' $-   ')),
  "an accountant's zero before its sign": csv(withNumbers((value) => value || ' -   € ')),
  'padded cells': csv(TABLE.map((row) => row.map((cell) => `  ${cell}\u00a0 `))),
  'padded quoted cells': csv(quoted(TABLE), ' , '),
  'a no-break space in one name': CLEAN.replace('Café Noir', 'Café\u00a0Noir'),
  'a line break in one name': CLEAN.replace('Café Noir', '"Café\nNoir"'),
  'a decomposed accent in one name': CLEAN.replace('Café Noir,2', 'Cafe\u0301 Noir,2'),
  'title rows': `Joint purchasing plan\nCompany:,Example\nExported on,2027-01-05\n\n${CLEAN}`,
  'a row of units': csv([HEADER, ['', '', 'kg', 'EUR', 'EUR/kg', 'EUR/kg', 'EUR/kg'], ...ROWS]),
  'empty rows': csv([
    [],
    HEADER,
    ROWS[0],
    [],
    ROWS[1],
    ['', '', '', '', '', '', ''],
    ROWS[2],
    ROWS[3],
    [' '],
    [],
  ]),
  'a repeated header': csv([HEADER, ROWS[0], ROWS[1], HEADER, ROWS[2], ROWS[3]]),
  'a trailing delimiter': csv(TABLE.map((row) => [...row, ''])),
  'a totals row': `${CLEAN}Total,,5730,,,,\n`,
  'subtotal rows': csv([
    HEADER,
    ROWS[0],
    ROWS[1],
    ['Müller Total', '', 1200],
    ROWS[2],
    ROWS[3],
    ['Café Noir', 'Total', 4530],
  ]),
  'a total for each period': `${CLEAN}Total,1,1230,,,,\nTotal,2,4500,,,,\n`,
  'shuffled rows': csv([HEADER, ROWS[1], ROWS[3], ROWS[2], ROWS[0]]),
  'columns in another order': csv(TABLE.map((row) => row.toReversed())),
  'headers with capitals and units': csv([
    [
      'FIRM',
      ' Period ',
      'Demand (kg)',
      'Setup Cost [EUR]',
      'purchaseCost',
      'Holding cost €/unit',
      'Backlog-Cost per unit',
    ],
    ...ROWS,
  ]),
  'usual synonyms': csv([
    ['Company', 'Month', 'Quantity', 'Ordering cost', 'Unit price', 'Carrying cost', 'Backorder cost'],
    ...ROWS,
  ]),
  'more synonyms': csv([['Store', 'Week', 'Units', ...HEADER.slice(3)], ...ROWS]),
  'a workbook': workbook({ Plan: TABLE }),
  'a workbook with titles and padding': workbook({
    Plan: [['Plan'], [], ...TABLE.map((row) => ['', ` ${row[0]} `, ...row.slice(1)])],
  }),
  'numbers stored as text': workbook({ Plan: inLocale('de') }),
  "formulas' stored values": workbook({
    Plan: TABLE.map((row) => row.map((value) => ({ formula: 'Other!A1', value }))),
  }),
  "formulas' rounding noise": workbook({
    Plan: withNumbers((value) => (value === 0 ? -2e-16 : value * (1 + 2 ** -52))),
  }),
  'merged names': workbook({
    Plan: {
      rows: [HEADER, ROWS[0], ROWS[1].with(0, ''), ROWS[2], ROWS[3].with(0, '')],
      merges: ['A2:A3', 'A4:A5'],
    },
  }),
};

test.each(Object.entries(FORMS))('reads %s', async (_, content) => {
  expect((await acceptedFlat(content)).scenario).toEqual(SCENARIO);
});

test('a clean file draws no warning', async () => {
  expect((await acceptedFlat(CLEAN)).warnings).toEqual([]);
});

test('warns of the rows, columns and sheets that it passes over', async () => {
  const rows = [...TABLE.map((row, at) => [...row, at === 0 ? 'Buyer note' : 'call']), ['Total', '', 5730]];
  const { scenario, warnings } = await acceptedFlat(
    workbook({ Notes: [['Ask Finance']], Plan: rows, Old: { rows, isHidden: true } }),
  );
  expect(scenario).toEqual(SCENARIO);
  expect(warnings).toEqual([
    expect.stringMatching(/sheet "Old".*hidden/),
    expect.stringMatching(/sheet "Plan".*Columns passed over: "Buyer note"/),
    expect.stringMatching(/sheet "Notes": Passed over/),
    expect.stringMatching(/totals: 6/),
  ]);
});

test('keeps names in any script', async () => {
  const names = ['ООО Ромашка', '株式会社　山田', 'شركة النور', 'Ωμέγα', 'किराना', '👩‍🔧 Tools', '007'];
  const rows = [['firm', 'period', 'demand'], ...names.map((name) => [name, 1, 5])];
  for (const content of [csv(rows), iconv.encode(csv(rows), 'utf-16'), workbook({ Plan: rows })]) {
    expect((await acceptedFlat(content, ALL_COSTS)).scenario.firms.map(({ name }) => name)).toEqual(names);
  }
});

test.each([false, true])('reads date cells, where dates count from 1904 is %s', async (is1904) => {
  const rows = [
    ['firm', 'date', 'demand'],
    ['A', new Date('2027-01-01'), 7],
    ['A', new Date('2026-12-01'), 5],
  ];
  const { scenario } = await acceptedFlat(workbook({ Plan: rows }, { is1904 }), ALL_COSTS);
  expect(scenario).toMatchObject({ periods: ['2026-12-01', '2027-01-01'], firms: [{ demand: ['5', '7'] }] });
});

test('asks for the encoding of a text that is not Western, and then reads it', async () => {
  const content = iconv.encode('firm,period,demand\nРомашка,1,5\n', 'windows-1251');
  expect(await refused(content, ALL_COSTS)).toMatchObject([
    { row: 2, message: expect.stringContaining('encoding option') },
  ]);
  const { scenario } = await acceptedFlat(content, { ...ALL_COSTS, encoding: 'windows-1251' });
  expect(scenario.firms[0].name).toBe('Ромашка');
});

test('does not garble a UTF-8 file for one stray byte', async () => {
  const content = Buffer.concat([Buffer.from(CLEAN), Buffer.from('Zo\xeb,1,1,1,1,1,1\n', 'latin1')]);
  expect(await refused(content)).toMatchObject([{ row: 6, message: expect.stringContaining('not UTF-8') }]);
});

test('a firm named Total stays one unless its demand is the sum of the others', async () => {
  const firmsOf = async (demand: number, options = {}) => {
    const { scenario } = await acceptedFlat(`firm,period,demand\nA,1,5\nB,1,6\nTotal,1,${demand}\n`, {
      ...ALL_COSTS,
      ...options,
    });
    return scenario.firms.map(({ name }) => name);
  };
  expect(await firmsOf(3)).toEqual(['A', 'B', 'Total']);
  expect(await firmsOf(3, { totals: 'SKIP' })).toEqual(['A', 'B']);
  expect(await firmsOf(11)).toEqual(['A', 'B']);
  expect(await firmsOf(11, { totals: 'KEEP' })).toEqual(['A', 'B', 'Total']);
});
