import { expect, test } from '@jest/globals';
import { readChanges } from '../../src/spreadsheets/read-changes.js';
import { inputFiles } from './reading.js';

const TARGET = { firms: ['A', 'B\u00a0Ltd'], periods: ['2026-12', '2027-01'] };
const read = (content: string) => readChanges(inputFiles(content), {}, TARGET);

test('sets only the cells that the file fills', async () => {
  expect(await read('firm,period,demand,setup_cost\nB Ltd,2027-01,5,\n')).toEqual({
    changes: [{ firm: 1, period: 1, values: { demand: '5' } }],
    warnings: [expect.stringContaining('Empty cells change nothing')],
  });
});

test('a cost without a period holds for every period', async () => {
  expect(await read('firm,holding cost\nA,0.5\n')).toMatchObject({
    changes: [0, 1].map((period) => ({ firm: 0, period, values: { holdingCost: '0.5' } })),
  });
});

test.each(['2027-01', 'Jan-27'])('refuses an unread column that names the period %s', async (label) => {
  const files = inputFiles(`firm,Valid for,holding cost\nA,${label},0.5\n`);
  expect(await readChanges(files, {}, TARGET)).toMatchObject({
    faults: [{ row: 1, column: 'Valid for', message: expect.stringContaining('columns option') }],
  });
  expect(await readChanges(files, { columns: { period: 'Valid for' } }, TARGET)).toMatchObject({
    changes: [{ period: 1 }],
  });
  expect(await readChanges(files, { ignoredColumns: ['Valid for'] }, TARGET)).toMatchObject({
    changes: [{ period: 0 }, { period: 1 }],
  });
});

test.each([
  'firm,note,holding cost\nA,new lease,0.5\n',
  'firm,period,asked,holding cost\nA,2027-01,2026-12,0.5\n',
])('only warns of an unread column that cannot widen a change: %#', async (content) => {
  expect(await read(content)).toMatchObject({ warnings: [expect.stringContaining('passed over')] });
});

test.each(['Jan-27', 'January 2027', '2027-01-01', '01/01/2027'])(
  'finds a month that was respelt as %s',
  async (label) => {
    expect(await read(`firm,period,demand\nA,${label},5\n`)).toMatchObject({
      changes: [{ firm: 0, period: 1 }],
    });
  },
);

test('reads JSON that holds only what changes', async () => {
  expect(await read('{"periods":["2027-01"],"firms":[{"name":"A","demand":[9]}]}')).toEqual({
    changes: [{ firm: 0, period: 1, values: { demand: '9' } }],
    warnings: [],
  });
});

test('refuses unknown firms and periods, and two spellings of one row', async () => {
  expect(
    await read('firm,period,demand\nC,2027-01,1\nA,2027-02,1\nA,2027-01,1\nA,Jan 2027,2\n'),
  ).toMatchObject({
    faults: [
      { code: 'NOT_FOUND', row: 2, column: 'firm' },
      { code: 'NOT_FOUND', row: 3, column: 'period' },
      { code: 'DUPLICATE', row: 5 },
    ],
  });
});

test.each([
  (currency: string) => `firm,setup cost,currency,backlog_rule\nA,5,${currency},FORBIDDEN\n`,
  (currency: string) =>
    JSON.stringify({
      currency,
      backlogRule: 'FORBIDDEN',
      periods: ['2027-01'],
      firms: [{ name: 'A', setupCost: [5] }],
    }),
])('refuses costs in another currency, and warns of another backlog rule', async (fileIn) => {
  const update = (currency: string) =>
    readChanges(
      inputFiles(fileIn(currency)),
      {},
      { ...TARGET, currency: 'EUR', backlogRule: 'END_OF_PERIOD' },
    );
  expect(await update('USD')).toMatchObject({
    faults: [{ message: expect.stringContaining('is in USD, and the scenario in EUR') }],
  });
  expect(await update('eur')).toMatchObject({ warnings: [expect.stringContaining('keeps END_OF_PERIOD')] });
});
