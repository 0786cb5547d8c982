import type { ReactElement, ReactNode } from 'react';
import { INPUTS, MEASURES } from '../../model/inputs.js';
import type { FileOptions } from '../api/graphql.js';
import { requireNumber } from '../format/typed-numbers.js';
import { Choice, Field } from '../ui/fields.js';
import type { FormText } from '../ui/form.js';

const CHOICES = {
  decimalSeparator: {
    label: 'Decimal separator',
    options: { POINT: 'Point: 1,234.5', COMMA: 'Comma: 1.234,5' },
  },
  dateOrder: {
    label: 'Date order',
    options: { DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first', YEAR_FIRST: 'Year first' },
  },
  periodOrder: { label: 'Period order', options: { TIME: 'By time', FILE: 'As in the file' } },
  delimiter: {
    label: 'Delimiter',
    options: { COMMA: 'Comma', SEMICOLON: 'Semicolon', TAB: 'Tab', PIPE: 'Vertical bar' },
  },
  totals: { label: 'Totals', options: { SKIP: 'Skip them as sums', KEEP: 'Keep them as data' } },
};

const COLUMNS = {
  firm: 'Firm',
  period: 'Period',
  ...Object.fromEntries(MEASURES.map((series) => [series, INPUTS[series].label])),
  measure: 'Measure',
  value: 'Value',
};

const COSTS = MEASURES.filter((series) => series !== 'demand');

/** What a file can leave open. A fault names the option that would settle it. */
export function FileOptionFields({ children }: { children?: ReactNode }): ReactElement {
  return (
    <details>
      <summary>Options, for a file that leaves something open</summary>
      <div className="fields">
        {Object.entries(CHOICES).map(([name, { label, options }]) => (
          <Choice key={name} name={name} label={label} options={{ '': 'From the file', ...options }} />
        ))}
        <Field label="Encoding" name="encoding" hint="Such as windows-1250." />
        <Field label="Sheets to read" name="sheets" hint="Separate them with semicolons." />
        <Field label="Columns to ignore" name="ignoredColumns" hint="Separate them with semicolons." />
      </div>
      <fieldset>
        <legend>Columns, where the file heads them otherwise</legend>
        <div className="fields">
          {Object.entries(COLUMNS).map(([role, label]) => (
            <Field key={role} label={`${label} column`} name={`column.${role}`} />
          ))}
        </div>
      </fieldset>
      {children}
    </details>
  );
}

export function CostFields(): ReactElement {
  return (
    <fieldset>
      <legend>Costs for all firms, where the files give none</legend>
      <div className="fields">
        {COSTS.map((cost) => (
          <Field
            key={cost}
            label={INPUTS[cost].label}
            name={cost}
            inputMode="decimal"
            hint={INPUTS[cost].description}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function parseFileOptions(text: FormText): FileOptions {
  const given = <Name extends string>(
    names: Name[],
    read: (value: string, name: Name) => unknown,
    prefix = '',
  ): object | undefined => {
    const filled = names.filter((name) => text(prefix + name) !== '');
    return filled.length > 0
      ? Object.fromEntries(filled.map((name) => [name, read(text(prefix + name), name)]))
      : undefined;
  };
  return {
    ...given([...Object.keys(CHOICES), 'encoding'], String),
    ...given(['sheets', 'ignoredColumns'], (list) => list.split(/\s*;\s*/).filter(Boolean)),
    columns: given(Object.keys(COLUMNS), String, 'column.'),
    costs: given(COSTS, (value, cost) => requireNumber(value, INPUTS[cost].label)),
  };
}
