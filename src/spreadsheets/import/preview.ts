// How a file was read, for a person to check before anything is stored.
import { MEASURES, type Measure } from '../../model/inputs.js';
import { toMillionths } from '../../model/numbers/input-value.js';
import { count, describeColumn, quote } from '../findings.js';
import { FIELDS, type Across, type ColumnRole } from '../import-options.js';
import { MEASURE_NAMES } from '../measure-names.js';
import { columnLetter } from '../sheet.js';
import type { Recognition } from '../tables/recognise-table.js';
import { fromMillionths } from './entries.js';

const PREVIEWED_ROWS = 10;
const SAMPLES = 3;
const SAMPLE_LENGTH = 60;
const PREVIEWED_COLUMNS = 1_000;

export interface ColumnPreview {
  readonly index: number;
  readonly letter: string;
  readonly header: string;
  /** What names it in the options. */
  readonly reference: string;
  readonly role: ColumnRole;
  readonly samples: readonly string[];
}

export interface TablePreview {
  readonly fileName: string;
  readonly sheet: string | null;
  readonly headerRow: number;
  readonly isRead: boolean;
  readonly across: Across | null;
  readonly columns: readonly ColumnPreview[];
}

export type PreviewRow = Readonly<
  Record<'firm' | 'product' | 'period', string> & Record<Measure, string | null>
>;

export interface Preview {
  readonly summary: string;
  readonly tables: readonly TablePreview[];
  readonly firms: readonly string[];
  readonly products: readonly string[];
  readonly periods: readonly string[];
  /** Null where the reading did not get so far. */
  readonly totalDemand: string | null;
  readonly rows: readonly PreviewRow[];
}

/** A scenario, or the part of one that an update sets. */
export interface Figures {
  readonly periods: readonly string[];
  readonly products: readonly { readonly name: string }[];
  readonly firms: readonly {
    readonly name: string;
    readonly products: readonly ({ readonly product: string } & Partial<
      Record<Measure, readonly (string | null)[]>
    >)[];
  }[];
}

export function previewTable({ table, columns }: Recognition, isRead: boolean): TablePreview {
  const { sheet, headerRow, across } = table;
  const shown = columns
    .filter(({ header, contents }) => header !== '' || contents !== 'EMPTY')
    .slice(0, PREVIEWED_COLUMNS);
  return {
    fileName: sheet.fileName,
    sheet: sheet.name,
    headerRow,
    isRead,
    across,
    columns: shown.map(({ index, header, reference, role, samples }) => ({
      index,
      letter: columnLetter(index),
      header,
      reference,
      role,
      samples: samples
        .slice(0, SAMPLES)
        .map((cell) => [...cell.slice(0, 2 * SAMPLE_LENGTH)].slice(0, SAMPLE_LENGTH).join('')),
    })),
  };
}

export function buildPreview(tables: readonly TablePreview[], figures: Figures | null): Preview {
  const { periods = [], products = [], firms = [] } = figures ?? {};
  const rows: PreviewRow[] = [];
  let total = 0n;
  for (const firm of firms) {
    for (const values of firm.products) {
      for (const demand of values.demand ?? []) if (demand) total += toMillionths(demand);
      for (let at = 0; at < periods.length && rows.length < PREVIEWED_ROWS; at++) {
        const cells = MEASURES.map((measure) => [measure, values[measure]?.[at] ?? null] as const);
        if (cells.every(([, value]) => value === null)) continue;
        const measures = Object.fromEntries(cells) as Record<Measure, string | null>;
        rows.push({ firm: firm.name, product: values.product, period: periods[at], ...measures });
      }
    }
  }
  const found = {
    tables,
    firms: firms.map(({ name }) => name),
    products: products.map(({ name }) => name),
    periods,
    totalDemand: periods.length > 0 ? fromMillionths(total) : null,
    rows,
  };
  return { summary: summarise(found), ...found };
}

function summarise({ tables, firms, products, periods, totalDemand }: Omit<Preview, 'summary'>): string {
  if (totalDemand === null) return 'The file could not be read to its end.';
  const read = tables.filter(({ isRead }) => isRead);
  const columns = read.flatMap((table) => table.columns);
  const source = (role: ColumnRole, across?: Across): string => {
    const column = columns.find((each) => each.role === role);
    if (across && read.some((table) => table.across === across)) return ' from the headers';
    return column ? ` from ${column.header ? '' : 'column '}${describeColumn(column)}` : '';
  };
  const counted = ({ length }: readonly string[], noun: string): string =>
    `${count(length)} ${noun}${length === 1 ? '' : 's'}`;
  const span = [...new Set([periods[0], periods[periods.length - 1]])]
    .map((label) => quote(label).slice(1, -1))
    .join(' to ');
  const others = FIELDS.filter((field) => field !== 'demand' && columns.some(({ role }) => role === field));
  const [whole, decimals] = totalDemand.split('.');
  return (
    `Read ${counted(firms, 'firm')}${source('firm', 'FIRMS')}, ${counted(products, 'product')}${source('product', 'PRODUCTS')} and ` +
    `${counted(periods, 'period')}${source('period', 'PERIODS')} (${span}), ` +
    `with a total demand of ${BigInt(whole).toLocaleString('en-US')}${decimals ? `.${decimals}` : ''}${source('demand') || source('value')}` +
    `${others.length > 0 ? `, and columns for ${others.map((field) => MEASURE_NAMES[field]).join(', ')}` : ''}.`
  );
}
