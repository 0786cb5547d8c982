// Invented files that have a plausible wrong reading.
import { describe, expect, test } from '@jest/globals';
import { readChanges } from '../../src/spreadsheets/import/read-changes.js';
import { acceptedFlat, ALL_COSTS, csv, inputFiles, refused, targetOf } from './reading.js';

const messagesOf = async (content: string | string[], options = {}) =>
  (await refused(content, { ...ALL_COSTS, ...options })).map(({ message }) => message).join('\n');

describe('headers', () => {
  const read = (header: string) => acceptedFlat(`firm;month;demand;${header}\nA;Jan;1;4500\n`, ALL_COSTS);

  test.each([
    'Purchase order no',
    'PurchaseQty',
    'Backorder qty',
    'Backlog (units)',
    'Storage code',
    'Price unit',
  ])('%s is no cost', async (header) => {
    const { scenario, warnings } = await read(header);
    expect(JSON.stringify(scenario)).not.toContain('4500');
    expect(warnings).toEqual([expect.stringContaining(`passed over: "${header}"`)]);
  });

  test.each([
    ['Backlog', 'backlogCost', 'Read as backlog cost'],
    ['Holding (EUR/kg)', 'holdingCost', 'Read as holding cost'],
    ['Setup cost per year', 'setupCost', 'a yearly figure is not divided'],
    ['Unit price per 100', 'purchaseCost', 'scale is not applied'],
  ])('%s is read with a warning', async (header, cost, warning) => {
    const { scenario, warnings } = await read(header);
    expect(scenario.firms[0][cost]).toEqual(['4500']);
    expect(warnings).toContainEqual(expect.stringContaining(warning));
  });

  test("warns of a scale in a measure's name", async () => {
    const { warnings } = await acceptedFlat("firm,measure,Jan\nA,demand ('000),1\n", ALL_COSTS);
    expect(warnings).toEqual([expect.stringMatching(/row 2.*scale is not applied/)]);
  });

  test.each([
    'Figures in thousands',
    'in 000 EUR',
    "Costs,EUR '000",
    'All amounts in 1,000 EUR',
    'Plan (kEUR)',
  ])('warns of the scale in the title %s', async (title) => {
    const { warnings } = await acceptedFlat(`Plan\n${title}\nfirm,month,demand\nA,Jan,1\n`, ALL_COSTS);
    expect(warnings).toEqual([expect.stringMatching(/row 2.*scale in .* is not applied/)]);
  });

  test('warns of the scale in a footnote', async () => {
    const { warnings } = await acceptedFlat('firm,month,demand\nA,Jan,1\n\nIn thousands\n', ALL_COSTS);
    expect(warnings).toContainEqual(expect.stringMatching(/row 4.*scale in "In thousands"/));
  });

  test.each(['Thousand Oaks depot', 'Budget of 12,000 EUR', 'Growth of 5%', 'Report 1000'])(
    'sees no scale in the title %s',
    async (title) => {
      expect((await acceptedFlat(`${title}\nfirm,month,demand\nA,Jan,1\n`, ALL_COSTS)).warnings).toEqual([]);
    },
  );

  test.each([
    'firm,Year,Jan,Feb\nA,2026,1,2\nA,2027,3,4\n',
    'firm,FY,setup cost,Jan,Feb\nA,2026,9,1,2\nA,2027,9,3,4\n',
    'firm,Year,measure,Jan,Feb\nA,2026,demand,1,2\nB,2027,demand,3,4\n',
  ])('says how to mend a wide table with a column of years: %#', async (content) => {
    expect(await messagesOf(content)).toMatch(/^[^\n]*row 1.*"(Year|FY)".*head each period with its year.*$/);
  });

  test('a wide table of one year is read once its column of years is ignored', async () => {
    const content = 'firm,FY,Jan,Feb\nA,2027,1,2\nB,2027,3,4\n';
    expect(await messagesOf(content)).toMatch(/"FY".*ignored columns option/);
    const { scenario } = await acceptedFlat(content, { ...ALL_COSTS, ignoredColumns: ['FY'] });
    expect(scenario.periods).toEqual(['Jan', 'Feb']);
  });

  test('refuses years above months', async () => {
    expect(await messagesOf('firm,2026,,2027,\n,Nov,Dec,Jan,Feb\nA,1,2,3,4\n')).toMatch(/row 2.*two rows/);
  });

  test('refuses an unquoted 1,200 that pushes out an empty cell, but not a comma after every row', async () => {
    const header = 'firm,month,demand,setup cost,notes\n';
    expect(await messagesOf(`${header}A,Jan,1,200,90,\nA,Feb,900,90,\n`)).toMatch(/row 2.*more cells/);
    const { scenario } = await acceptedFlat(`${header}A,Jan,1,200,,\nA,Feb,2,200,,\n`, ALL_COSTS);
    expect(scenario.firms[0].demand).toEqual(['1', '2']);
  });
});

describe('a wide row without demand', () => {
  test.each<[string, string | string[]]>([
    ['among firms', 'firm,Jan,Feb\nA,1,2\nB,,\nC,3,4\n'],
    ['with costs elsewhere', ['firm,Jan,Feb\nA,1,2\nB,,\n', 'firm,setup cost\nA,90\nB,1\n']],
  ])('is refused %s', async (_, content) => {
    expect(await messagesOf(content)).toMatch(/row 3.*"B" has no demand in any period. Type 0/);
  });

  test('is otherwise a note, and is named', async () => {
    const { scenario, warnings } = await acceptedFlat(
      'firm,Jan,Feb\nA,1,2\nB,0,\nSource: ERP,,\n',
      ALL_COSTS,
    );
    expect(scenario.firms.map(({ name }) => name)).toEqual(['A', 'B']);
    expect(warnings).toContainEqual(expect.stringContaining('"Source: ERP" is taken for a note'));
  });
});

describe('totals', () => {
  const read = (rows: string) => acceptedFlat(`firm,Jan,Feb\n${rows.replaceAll('|', '\n')}\n`, ALL_COSTS);

  test.each([
    'A,1,2|B,3,4|C,1,1|Total demand,5,7',
    'All stores,5,7|A,1,2|B,3,4|C,1,1',
    'A,1,2|B,3,4|Subtotal,4,6|C,1,1|TOTAL (3 firms),5,7',
    'A,1,2|B,3,4|North Total,4,6|C,1,1|South Total,1,1|Grand Total,5,7',
    'Total,5,7|A,1,2|B,3,4|North Total,4,6|C,1,1|South Total,1,1',
  ])('passes over the sums in %s', async (rows) => {
    expect((await read(rows)).scenario.firms.map(({ name }) => name)).toEqual(['A', 'B', 'C']);
  });

  test('keeps a firm with Total in its name, and says so', async () => {
    const { scenario, warnings } = await read('A,1,2|Total Oils,3,4|Total,4,6');
    expect(scenario.firms.map(({ name }) => name)).toEqual(['A', 'Total Oils']);
    expect(warnings).toContainEqual(expect.stringContaining('"Total Oils" is read as a firm'));
  });

  test('does not take the only firm for the sum of its own total', async () => {
    expect((await read('Total Oils,3,4|Total,3,4')).scenario.firms).toMatchObject([{ name: 'Total Oils' }]);
  });

  test("an update never takes one of the scenario's firms for a sum", async () => {
    const files = inputFiles('firm,period,demand\nA,1,5\nTotal Oils,1,5\nTotal,1,10\n');
    expect(await readChanges(files, {}, targetOf(['A', 'Total Oils'], ['1']))).toMatchObject({
      changes: { firmProducts: [{ firm: 0 }, { firm: 1 }] },
    });
  });
});

describe('periods', () => {
  const fileOf = (labels: string[]) =>
    csv([['firm', 'period', 'demand'], ...labels.map((label) => ['A', label, 1])], ';');
  const periodsOf = async (labels: string[], options = {}) =>
    (await acceptedFlat(fileOf(labels), { ...ALL_COSTS, ...options })).scenario.periods;
  const format = (options: object, date: number) =>
    new Date(date).toLocaleDateString('en', { timeZone: 'UTC', ...options });
  const days = Array.from({ length: 59 }, (_, at) =>
    format({ month: 'short', day: '2-digit' }, Date.UTC(2027, 0, 1 + at)),
  );
  const months = Array.from({ length: 18 }, (_, at) =>
    format({ month: 'short', year: '2-digit' }, Date.UTC(2027, at)),
  );

  test.each([
    ['days without a year', days],
    ['months with a short year', months],
    ['months after a short year', months.map((label) => label.replace(/(\w+) (\d+)/, '$2-$1'))],
  ])('tells %s by the series that they form', async (_, labels) => {
    expect(await periodsOf(labels)).toEqual(labels);
    expect(await periodsOf(labels.toSorted())).toEqual(labels);
  });

  test.each([
    ['28.12.|04.01.|11.01.', /a number or a date/, '04.01.'],
    ['Nov 2027|Dec 2027|Jan 2027|Feb 2027', /fiscal year/, 'Jan 2027'],
    ['51|52|1', /name no year/, '1'],
    ['W2|W51|W1|W52', /name no year/, 'W1'],
    ['20|40|52|1|10', /name no year/, '1'],
    ['P12|P13|P1|P2', /name no year/, 'P1'],
  ])('refuses %s until an option settles the order', async (text, pattern, firstInTime) => {
    const labels = text.split('|');
    expect(await messagesOf(fileOf(labels))).toMatch(pattern);
    expect(await periodsOf(labels, { periodOrder: 'FILE' })).toEqual(labels);
    expect((await periodsOf(labels, { periodOrder: 'TIME' }))[0]).toBe(firstInTime);
  });

  test.each([
    'Jan|Feb|Mar|Q1',
    'Jan 2027|Feb 2027|Q1 2027',
    'Jan 2027|Feb 2027|Q1',
    'Jan 2027|Feb 2027|2027',
  ])('refuses the subtotal in %s', async (text) => {
    expect(await messagesOf(fileOf(text.split('|')))).toMatch(/count twice/);
  });

  test('months may give way to later quarters and years', async () => {
    const labels = ['Feb 2027', 'Mar 2027', 'Q2 2027', 'Q1 2028', '2029'];
    expect(await periodsOf(labels)).toEqual(labels);
  });

  test('sorts a whole year of weeks or months from shuffled rows, and from rows sorted as text', async () => {
    for (const length of [12, 52]) {
      const labels = Array.from({ length }, (_, at) => String(at + 1));
      const shuffled = labels.map((_, at) => labels[(17 * at + 5) % length]);
      for (const listed of [shuffled, labels.toSorted(), labels.toReversed()])
        expect(await acceptedFlat(fileOf(listed), ALL_COSTS)).toMatchObject({
          scenario: { periods: labels },
          warnings: [],
        });
    }
  });

  test('joins a year of two digits to its month', async () => {
    const { scenario } = await acceptedFlat('firm,year,month,demand\nA,27,1,1\nA,26,12,2\n', ALL_COSTS);
    expect(scenario.periods).toEqual(['2026-12', '2027-01']);
  });
});

describe('currencies', () => {
  test.each<[string, string | string[], object?]>([
    ['two signs', 'firm,month,demand,price\nA,Jan,1,€10\nB,Jan,1,40 zł\n'],
    ['two files', ['firm,month,demand,price\nA,Jan,1,€10\n', 'firm,setup cost\nA,£1\n']],
    ['two headers', 'firm,month,demand,price_usd,setup cost (EUR)\nA,Jan,1,2,3\n'],
    ['a sign and a column', 'firm,month,demand,price,currency\nA,Jan,1,€10,USD\n'],
    ['a header and the option', 'firm,month,demand,price (USD)\nA,Jan,1,2\n', { currency: 'EUR' }],
  ])('refuses those of %s that differ', async (_, content, options = {}) => {
    expect(await messagesOf(content, options)).toMatch(/one currency/);
  });

  test('a sign fits each currency that uses it', async () => {
    const content = 'firm,month,demand,PRICE PER CUP,setup cost (CAD)\nA,Jan,1,$2,3\n';
    expect((await acceptedFlat(content, { ...ALL_COSTS, currency: 'CAD' })).scenario.currency).toBe('CAD');
  });

  test("refuses an update whose signs are not the scenario's", async () => {
    const target = targetOf(['A'], ['1'], { currency: 'EUR' });
    expect(await readChanges(inputFiles('firm,period,price\nA,1,£5\n'), {}, target)).toMatchObject({
      faults: [{ message: expect.stringContaining('is not in EUR') }],
    });
  });
});
