/** A number is a workbook's numeric cell. Text is trimmed, a date is ISO 8601 text, and an empty cell is ''. */
export type Cell = string | number;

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
}

/** A to Z, then AA, for positions from 0. */
export function columnLetter(index: number): string {
  return (
    (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26))
  );
}

export function columnIndex(letters: string): number {
  let number = 0;
  for (let at = 0; at < letters.length; at++) number = number * 26 + letters.charCodeAt(at) - 64;
  return number - 1;
}

export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => cell === '');
}
