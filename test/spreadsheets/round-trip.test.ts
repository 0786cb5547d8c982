import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { BACKLOG_RULES } from '../../src/model/lot-sizing/situation.js';
import { formatUnits } from '../../src/model/numbers/decimal.js';
import { nameFault, nameKey } from '../../src/platform/names.js';
import { FILE_FORMATS } from '../../src/spreadsheets/export/file-format.js';
import { fromOneProduct } from '../../src/scenarios/scenario-data.js';
import { writeScenario } from '../../src/spreadsheets/export/write-scenario.js';
import { writeTemplate } from '../../src/spreadsheets/export/write-template.js';
import { readChanges } from '../../src/spreadsheets/read-changes.js';
import { accepted, inputFiles } from './reading.js';

const AWKWARD = [
  '=1+1',
  "'=1+1",
  '+1',
  '-',
  '@a',
  '="7"',
  "'a",
  'Total',
  'firm',
  'period',
  '#N/A',
  '# a',
  '007',
  '7',
  '1.0',
  '1e3',
  'TRUE',
  'a,b',
  'a;=b',
  '"a"',
  'a"b',
  '<b>&amp;',
  '_x0041_',
  'a\u00a0b',
  'a b',
  'a\ufeffb',
  'a\ufffdb',
  '01/02/2027',
  '02/01/2027',
  'Jan 2027',
  '2027-01',
  'sep=;',
  '---',
];

const name = fc
  .oneof(
    fc.constantFrom(...AWKWARD),
    fc.constantFrom(...AWKWARD),
    fc.string({ maxLength: 6 }),
    fc.string({ unit: 'binary', maxLength: 6 }),
  )
  .map((text) => text.trim())
  .filter((text) => nameFault(text) === null);
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 4, selector: nameKey });
const decimal = fc.oneof(
  fc.constantFrom('0', '1.234', '0.000001', '1000000000000', '999999999999.999999'),
  fc
    .tuple(fc.bigInt(0n, 10n ** 18n), fc.nat(17))
    .map(([units, dropped]) => formatUnits(units / 10n ** BigInt(dropped), 6)),
);

const scenarios = fc
  .tuple(names, names, fc.constantFrom(...BACKLOG_RULES))
  .chain(([firms, periods, backlogRule]) => {
    const seriesOf = <Value>(value: fc.Arbitrary<Value>) => fc.tuple(...periods.map(() => value));
    const series = seriesOf(decimal);
    const backlogCost = backlogRule === 'FORBIDDEN' ? seriesOf(fc.option(decimal, { freq: 2 })) : series;
    return fc.record({
      backlogRule: fc.constant(backlogRule),
      currency: fc.constantFrom(null, 'EUR', 'JPY'),
      periods: fc.constant(periods),
      firms: fc.tuple(
        ...firms.map((firm) =>
          fc.record({
            name: fc.constant(firm),
            demand: series,
            setupCost: series,
            purchaseCost: series,
            holdingCost: series,
            backlogCost,
          }),
        ),
      ),
    });
  });

test.each(FILE_FORMATS)(
  'any scenario comes back unchanged from %s, as an import and as an update',
  async (format) => {
    const property = fc.asyncProperty(scenarios, async (scenario) => {
      const content = writeScenario(fromOneProduct({ ...scenario, name: '' }), format);
      expect((await accepted(content)).scenario).toEqual({ ...scenario, name: null });

      const changes = scenario.firms.flatMap((series, firm) =>
        scenario.periods.map((_, period) => {
          const values = Object.entries(series).filter(
            ([key, list]) => key !== 'name' && list[period] !== null,
          );
          return {
            firm,
            period,
            values: Object.fromEntries(values.map(([key, list]) => [key, list[period]])),
          };
        }),
      );
      const target = { firms: scenario.firms.map((firm) => firm.name), periods: scenario.periods };
      expect(await readChanges(inputFiles(content), {}, target)).toEqual({ changes, warnings: [] });
    });
    await fc.assert(property, { seed: 6, numRuns: 80 });
  },
);

test.each(FILE_FORMATS)('the %s template imports as it stands', async (format) => {
  const { scenario, warnings } = await accepted(await writeTemplate(format));
  expect(scenario.firms.map((firm) => firm.demand)).toEqual([
    ['120', '80', '100'],
    ['60', '0', '90'],
  ]);
  expect(warnings).toEqual([]);
});
