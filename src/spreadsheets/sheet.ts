/**
 * A number is a workbook's numeric cell. Text is trimmed, and an empty cell is ''. A date is ISO 8601 text, and a
 * number that shows as a percentage is text such as `0.5%`, with a decimal point and all its digits.
 */
export type Cell = string | number;

/** Stands in a cell whose formula was saved without its result. */
export const UNCALCULATED = '#UNCALCULATED!';

/** As in Excel. */
export const MAX_COLUMNS = 16_384;

/** Positions from 0, both rows included. */
export interface MergedCells {
  readonly column: number;
  readonly firstRow: number;
  readonly lastRow: number;
}

/** A workbook's sheet or a delimited text file, as a grid. */
export interface Sheet {
  readonly fileName: string;
  /** Null for a text file. */
  readonly name: string | null;
  /** Null for a workbook's sheet. */
  readonly delimiter: string | null;
  readonly rows: Cell[][];
  readonly merges: readonly MergedCells[];
  /** Positions from 0 of the rows that hold a value but are hidden, by a filter or by hand. `rows` includes them. */
  readonly hiddenRows?: readonly number[];
}

/** A to Z, then AA, for positions from 0. */
export function columnLetter(index: number): string {
  return (
    (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}

export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => cell === '');
}
