import stringWidth from 'string-width';
import {
  header,
  numberHeader,
  widthFor,
  type OutputCell,
  type OutputRow,
  type OutputSheet,
} from './cells.js';

export interface Column<Item> {
  readonly header: OutputCell;
  readonly width: number;
  readonly cell: (item: Item) => OutputCell;
}

const NUMBER_WIDTH = 16;

/** `texts` are what the column may hold, so that it is wide enough. */
export function textColumn<Item>(
  heading: string,
  texts: readonly string[],
  cell: Column<Item>['cell'],
): Column<Item> {
  return { header: header(heading), width: widthFor([heading, ...texts]), cell };
}

/** A long heading wraps, but never within a word. */
export function numberColumn<Item>(heading: string, cell: Column<Item>['cell']): Column<Item> {
  const longestWord = Math.max(...heading.split(' ').map((word) => stringWidth(word)));
  return {
    header: numberHeader(heading),
    width: Math.min(50, Math.max(NUMBER_WIDTH, longestWord + 4)),
    cell,
  };
}

/** A sheet with a row for each item. A column that is `false` is left out, and `after` follows the last row. */
export function tableSheet<Item>(
  name: string,
  optionalColumns: readonly (Column<Item> | false)[],
  items: Iterable<Item>,
  after: readonly OutputRow[] = [],
): OutputSheet {
  const columns = optionalColumns.filter((column) => column !== false);
  function* rows(): Generator<OutputRow> {
    yield columns.map((column) => column.header);
    for (const item of items) yield columns.map((column) => column.cell(item));
    yield* after;
  }
  return { name, widths: columns.map(({ width }) => width), rows: rows(), hasHeader: true };
}

export function namesOf(list: readonly { readonly name: string }[]): string[] {
  return list.map(({ name }) => name);
}
