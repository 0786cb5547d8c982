import { expect, test } from '@jest/globals';
import { MEASURES } from '../../src/model/inputs.js';
import { acceptedFlat, ALL_COSTS, CLEAN, csv, example, HEADER, refused, ROWS, SCENARIO } from './reading.js';
import { workbook } from './workbook.js';

const DEMAND = 'store,week,cartons\nA,1,5\nA,2,6\nB,1,7\nB,2,8\n';
const COSTS = 'store,setup cost,unit price,holding cost,backlog cost\nB,20,2,0.2,4\nA,10,1,0.1,3\n';
const JOINED = [
  { name: 'A', demand: ['5', '6'], setupCost: ['10', '10'], holdingCost: ['0.1', '0.1'] },
  { name: 'B', demand: ['7', '8'], setupCost: ['20', '20'], holdingCost: ['0.2', '0.2'] },
];
const cells = (text: string) => text.split('\n').map((line) => line.split(','));

test('reads the wide layout', async () => {
  const rows = SCENARIO.firms.flatMap((firm) =>
    MEASURES.map((measure, at) => [firm.name, HEADER[at + 2], ...firm[measure], 99]),
  );
  const { scenario, warnings } = await acceptedFlat(csv([['firm', 'measure', 1, 2, 'Total'], ...rows]));
  expect(scenario).toEqual(SCENARIO);
  expect(warnings).toEqual([expect.stringContaining('"Total"')]);
});

test('a wide table may name its periods in words', async () => {
  const { scenario } = await acceptedFlat(
    'firm,measure,Launch,Season,Clearance\nA,demand,1,2,3\n',
    ALL_COSTS,
  );
  expect(scenario).toMatchObject({
    periods: ['Launch', 'Season', 'Clearance'],
    firms: [{ demand: ['1', '2', '3'] }],
  });
});

test('reads a sheet for each measure', async () => {
  const titles = ['Demand', 'Setup cost', 'Unit price', 'holding_cost', 'Backlog'];
  const sheets = MEASURES.map((measure, at) => [
    titles[at],
    [['Firm', 1, 2], ...SCENARIO.firms.map((firm) => [firm.name, ...firm[measure].map(Number)])],
  ]);
  expect(await acceptedFlat(workbook(Object.fromEntries(sheets)))).toEqual({
    scenario: SCENARIO,
    warnings: [],
  });
});

test("takes each firm's costs from a second file or sheet", async () => {
  expect((await acceptedFlat([DEMAND, COSTS])).scenario.firms).toMatchObject(JOINED);
  expect(
    (await acceptedFlat(workbook({ Costs: cells(COSTS), Sales: cells(DEMAND) }))).scenario.firms,
  ).toMatchObject(JOINED);
});

test('refuses a firm that the costs leave out, once', async () => {
  expect(await refused([`${DEMAND}C,1,9\n`, COSTS])).toMatchObject([
    {
      row: 6,
      message: expect.stringContaining('"C" has no setup cost, purchase cost, holding cost or backlog cost'),
    },
  ]);
});

test('takes costs for all firms as options, and warns of the purchase and backlog costs that it lacks', async () => {
  const { scenario, warnings } = await acceptedFlat(DEMAND, {
    costs: { setupCost: '200', holdingCost: '0.40' },
  });
  expect(scenario.backlogRule).toBe('FORBIDDEN');
  expect(scenario.firms[1]).toEqual({
    name: 'B',
    demand: ['7', '8'],
    setupCost: ['200', '200'],
    purchaseCost: ['0', '0'],
    holdingCost: ['0.4', '0.4'],
    backlogCost: [null, null],
  });
  expect(warnings.join('\n')).toMatch(/no purchase cost.*zero\.\n.*backlog is forbidden/);
});

test('refuses a rule that allows backlog without a backlog cost', async () => {
  const faults = await refused(DEMAND, {
    costs: { setupCost: '1', holdingCost: '1' },
    backlogRule: 'END_OF_PERIOD',
  });
  expect(faults).toMatchObject([{ message: expect.stringContaining('There is no backlog cost') }]);
});

test('maps columns by name, and refuses a name that is not there', async () => {
  const content = csv([
    ['Wer', 'Wann', 'Wieviel', ...HEADER.slice(3), 'Quantity'],
    ...ROWS.map((row) => [...row, 1]),
  ]);
  const columns = { firm: 'wer', period: 'Wann', demand: 'Wieviel' };
  expect((await acceptedFlat(content, { columns })).scenario).toEqual(SCENARIO);
  expect(await refused(content, { columns: { ...columns, demand: 'Wie viele' } })).toMatchObject([
    { code: 'NOT_FOUND' },
  ]);
});

test('a missing cost names the columns that were passed over', async () => {
  const [fault] = await refused(CLEAN.replace('setup_cost', 'freight'));
  expect(fault.message).toMatch(/There is no setup cost.*"freight"/);
});

test("a missing row is zero demand where the firm's costs are constant, and a fault where they vary", async () => {
  const { scenario, warnings } = await acceptedFlat(csv([HEADER, ...ROWS.slice(0, 3)]));
  expect(scenario.firms[1]).toEqual({ ...SCENARIO.firms[1], demand: ['30', '0'] });
  expect(warnings).toEqual([expect.stringContaining('zero, for "Café Noir" in period "2"')]);

  expect(await refused(csv([HEADER, ...ROWS, ROWS[3].with(1, '3')]))).toMatchObject([
    { message: expect.stringContaining('"Müller" has no purchase cost for period "3"') },
  ]);
});

test('reads the JSON of CreateScenarioInput with every digit', async () => {
  const json =
    '{"name":"Plan","periods":["b","a"],"currency":"JPY","firms":[{"name":"A","demand":[123456789012.123456,"2"],"setupCost":[1],"holdingCost":2,"backlogCost":[3]}]}';
  expect((await acceptedFlat(json)).scenario).toMatchObject({
    name: 'Plan',
    currency: 'JPY',
    periods: ['b', 'a'],
    firms: [{ demand: ['123456789012.123456', '2'], holdingCost: ['2', '2'], purchaseCost: ['0', '0'] }],
  });
  expect(await refused(json.replace('"2"', '-2'))).toMatchObject([
    { message: expect.stringContaining('firms[0].demand[1]: -2 is negative') },
  ]);
});

test('joins a month to the year beside it', async () => {
  const { scenario } = await acceptedFlat('firm,year,month,demand\nA,2027,1,7\nA,2026,12,5\n', ALL_COSTS);
  expect(scenario).toMatchObject({ periods: ['2026-12', '2027-01'], firms: [{ demand: ['5', '7'] }] });
});

test.each(
  [
    ['flour-wide.csv'],
    ['flour.xlsx'],
    ['flour.json'],
    ['flour-erp-export.csv'],
    ['flour-demand.csv', 'flour-costs.csv'],
  ].map((names) => [names]),
)('the example %s holds the same firms as flour.csv', async (names) => {
  const { firms } = (await acceptedFlat(example('flour.csv'))).scenario;
  expect((await acceptedFlat(names.map(example))).scenario.firms).toEqual(firms);
});
