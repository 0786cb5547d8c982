// One invented file of each kind that planners bring. files/expected.json has the joint cost of each.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { findPlan, toDecimal } from '../../src/model/index.js';
import type { ImportOptions } from '../../src/spreadsheets/import-options.js';
import { readScenario } from '../../src/spreadsheets/import/read-scenario.js';

const load = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url));
const CASES: any[] = JSON.parse(load('expected.json').toString());
const OPTIONS: ImportOptions = { costs: { setupCost: '100', holdingCost: '1' }, backlogRule: 'FORBIDDEN' };

const read = (name: string, options: ImportOptions = {}): Promise<any> =>
  readScenario([{ name, bytes: load(name) }], { ...OPTIONS, ...options });

test.each(CASES.filter(({ orRefusedAt }) => !orRefusedAt))(
  '$file: $about',
  async ({ file, total, flags, warns }) => {
    const { scenario, faults, warnings } = await read(file, { periodLength: flags?.[1].toUpperCase() });
    expect(faults).toBeUndefined();
    expect(toDecimal(findPlan(scenario).cost, 6)).toBe(total);
    expect(warnings.join('\n').toLowerCase()).toContain(warns ?? '');
  },
);

test.each([
  ['uneven-dates.csv', {}, /period length option/],
  ['stray-quote.csv', {}, /row 2: A quotation mark/],
  ['firms-across.csv', { columns: { firm: 'Month' } }, /holds periods.*would make firms of them/],
  ['no-firm.csv', { columns: { firm: 'Week' } }, /holds periods.*would make firms of them/],
  ['mrp-rows.csv', { columns: { firm: 'Item' } }, /holds measures.*would make firms of them/],
])('refuses %s with %j', async (file, options, pattern) => {
  expect((await read(file, options)).faults).toMatchObject([{ message: expect.stringMatching(pattern) }]);
});

test('a preview gives the roles, what was found and the first rows', async () => {
  const { preview } = await read('mixed-skus.csv');
  expect(preview).toMatchObject({
    summary:
      'Read 2 firms from "Store", 2 products from "SKU" and 2 periods from "Month" (2028-01 to 2028-02), with a total demand of 210 from "Qty", and columns for purchase cost.',
    firms: ['Heron Mart', 'Ibis Shop'],
    products: ['Rock salt', 'Saffron'],
    totalDemand: '210',
    rows: {
      length: 4,
      2: { firm: 'Ibis Shop', product: 'Saffron', period: '2028-01', demand: '6', purchaseCost: '300' },
    },
  });
  expect(preview.tables[0].columns.map(({ role }) => role)).toEqual([
    'firm',
    'product',
    'period',
    'demand',
    'purchaseCost',
  ]);
});

test('a preview answers for a file with faults', async () => {
  const { preview, faults } = await read('uneven-dates.csv', { costs: null });
  expect(faults).toHaveLength(3);
  expect(preview).toMatchObject({
    firms: ['Heron Mart', 'Ibis Shop'],
    totalDemand: '105',
    rows: { 0: { setupCost: null } },
  });
});
