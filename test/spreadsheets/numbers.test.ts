import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { formatUnits } from '../../src/model/numbers/decimal.js';
import { parseInputValue } from '../../src/model/numbers/input-value.js';
import { readScenario } from '../../src/spreadsheets/import/read-scenario.js';
import { parseNumber } from '../../src/spreadsheets/values/parse-number.js';
import { ALL_COSTS, csv, inputFiles } from './reading.js';

const LOCALES = {
  en: 'POINT',
  'en-IN': 'POINT',
  'de-CH': 'POINT',
  ja: 'POINT',
  de: 'COMMA',
  fr: 'COMMA',
  nl: 'COMMA',
  'pt-BR': 'COMMA',
  sv: 'COMMA',
};

const decimals = fc
  .tuple(fc.bigInt(0n, 10n ** 12n), fc.nat(11), fc.nat(6))
  .map(([digits, dropped, places]) => formatUnits(digits / 10n ** BigInt(dropped), places));

/** Intl writes the numbers, so the reader is held to conventions that it shares no code with. */
const styles = fc
  .record({
    locale: fc.constantFrom(...Object.keys(LOCALES)),
    useGrouping: fc.boolean(),
    currency: fc.constantFrom(undefined, 'EUR', 'GBP', 'CHF', 'INR'),
  })
  .map(({ locale, ...options }) => {
    const format = new Intl.NumberFormat(locale, {
      ...options,
      style: options.currency ? 'currency' : 'decimal',
      maximumFractionDigits: 6,
    });
    return { separator: LOCALES[locale], write: (decimal: string) => format.format(decimal as any) };
  });

test('reads back any number in any style, given its decimal separator', () => {
  const property = fc.property(decimals, styles, (decimal, { separator, write }) => {
    expect(parseInputValue(parseNumber(write(decimal))?.[separator] ?? 'nothing')).toEqual({
      value: decimal,
    });
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

test('never loses a minus sign', () => {
  const property = fc.property(
    decimals.filter((decimal) => decimal !== '0'),
    styles,
    (decimal, { separator, write }) => {
      expect(parseNumber(write(`-${decimal}`))?.[separator] ?? '-').toMatch(/^-/);
    },
  );
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test('without an option, a file gives the right numbers or asks for the separator', async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(
    fc.array(decimals, { minLength: 1, maxLength: 3 }),
    styles,
    async (values, { write }) => {
      const content = csv(
        [['firm', 'period', 'demand'], ...values.map((value, at) => ['A', at, write(value)])],
        ';',
      );
      const reading = await readScenario(inputFiles(content), ALL_COSTS);
      outcomes.add('faults' in reading);
      if ('faults' in reading) expect(reading.faults[0].message).toContain('decimal separator option');
      else expect(reading.scenario.firms[0].products[0].demand).toEqual(values);
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 300 });
  expect(outcomes.size).toBe(2);
});

test.each([
  '1,23,4',
  '1.2.3',
  '12 34',
  '1,234,56',
  '5²',
  '0x10',
  'NaN',
  'Infinity',
  '1-2',
  '€',
  '.',
  '3 or 4',
])('%s is no number', (text) => {
  expect(parseNumber(text)).toBeNull();
});
