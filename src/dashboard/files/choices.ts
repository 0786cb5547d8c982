// What a person can say about a file, and how that becomes the API's options.
import { INPUTS } from '../../model/inputs.js';
import type { FileOptions } from '../api/graphql.js';
import { COSTS } from '../figures/cells.js';
import { camelCase } from '../format/input-names.js';
import { requireNumber } from '../format/typed-numbers.js';

/** An option that is missing or empty is left to the file. */
export interface Choices {
  options: Readonly<Record<string, string | undefined>>;
  /** By a column's reference. */
  roles: ReadonlyMap<string, string>;
}

export const NO_CHOICES: Choices = { options: {}, roles: new Map() };

interface Option {
  label: string;
  hint?: string;
  /** Without these, it takes text. */
  values?: Record<string, string>;
}

type OptionName = Exclude<keyof FileOptions, 'columns' | 'ignoredColumns' | 'costs'>;

export const OPTIONS: Record<OptionName, Option> = {
  periodLength: {
    label: 'Period length',
    hint: 'Adds up dated rows into periods of this length.',
    values: { DAY: 'A day', WEEK: 'A week', MONTH: 'A month', QUARTER: 'A quarter' },
  },
  negativeDemand: {
    label: 'Negative demand',
    hint: 'Where returns are larger than orders.',
    values: { REFUSE: 'Refuse it', ZERO: 'Take it as zero' },
  },
  duplicates: {
    label: 'Duplicates',
    hint: 'Rows that nothing tells apart.',
    values: { REFUSE: 'Refuse them', SUM: 'Add them up' },
  },
  across: {
    label: 'Across the top',
    hint: 'What heads the columns of numbers.',
    values: { PERIODS: 'Periods', FIRMS: 'Firms', PRODUCTS: 'Products' },
  },
  dateOrder: {
    label: 'Date order',
    values: { DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first', YEAR_FIRST: 'Year first' },
  },
  periodOrder: { label: 'Period order', values: { TIME: 'By time', FILE: 'As in the file' } },
  decimalSeparator: {
    label: 'Decimal separator',
    values: { POINT: 'Point: 1,234.5', COMMA: 'Comma: 1.234,5' },
  },
  delimiter: {
    label: 'Delimiter',
    values: { COMMA: 'Comma', SEMICOLON: 'Semicolon', TAB: 'Tab', PIPE: 'Vertical bar' },
  },
  totals: { label: 'Totals', values: { SKIP: 'Skip them as sums', KEEP: 'Keep them as data' } },
  encoding: { label: 'Encoding', hint: 'Such as windows-1250.' },
  sheets: { label: 'Sheets to read', hint: 'Separate them with semicolons.' },
};
export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** An empty role leaves the column to be recognised. One column has a role, so choosing it frees the last. */
export function withRole(choices: Choices, reference: string, role: string): Choices {
  const kept = [...choices.roles].filter(
    ([other, its]) => other !== reference && (its !== role || role === 'IGNORED'),
  );
  return { ...choices, roles: new Map(role ? [...kept, [reference, role]] : kept) };
}

/** Throws where a cost is not a number. */
export function toFileOptions({ options, roles }: Choices): FileOptions {
  const text = (name: string): string => options[name]?.trim() ?? '';
  const given = (entries: (readonly [string, unknown])[]): object | undefined =>
    entries.length > 0 ? Object.fromEntries(entries) : undefined;
  const ignored = [...roles.keys()].filter((reference) => roles.get(reference) === 'IGNORED');
  return {
    ...given(OPTION_NAMES.filter(text).map((name) => [name, text(name)])),
    sheets: text('sheets')
      ? text('sheets')
          .split(/\s*;\s*/)
          .filter(Boolean)
      : undefined,
    ignoredColumns: ignored.length > 0 ? ignored : undefined,
    columns: given(
      [...roles].flatMap(([reference, role]) =>
        role === 'IGNORED' ? [] : [[camelCase(role), reference] as const],
      ),
    ),
    costs: given(COSTS.filter(text).map((cost) => [cost, requireNumber(text(cost), INPUTS[cost].label)])),
  };
}
