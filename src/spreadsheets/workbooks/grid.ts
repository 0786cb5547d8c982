// What the reader of each workbook format fills in. The limits on memory are enforced here, for all of them.
import { MAX_CELLS, MAX_ROWS } from '../import-options.js';
import { MAX_COLUMNS, type Cell, type MergedCells, type Sheet } from '../sheet.js';
import { WorkbookTooLarge } from './too-large.js';

const MAX_SHEETS = 5_000;
const MAX_TEXT_CHARACTERS = 250_000_000;
/** What a string costs in memory beyond its characters. */
const TEXT_OVERHEAD = 24;
const MAX_POOLED_TEXTS = 1_000_000;

export interface WorkbookSheet extends Sheet {
  readonly name: string;
  readonly isHidden: boolean;
}

export class Workbook {
  private readonly grids: Grid[] = [];
  private readonly pool = new Map<string, string>();
  private characters = 0;
  private cells = 0;

  constructor(private readonly fileName: string) {}

  addSheet(name: string, isHidden: boolean): Grid {
    if (this.grids.length === MAX_SHEETS) throw tooLarge(`has over ${count(MAX_SHEETS)} sheets`);
    const grid = new Grid(this.text(name), isHidden, (cells) => this.reserve(cells));
    this.grids.push(grid);
    return grid;
  }

  /** A text to keep. Equal texts share one copy, since a long table repeats its names on every row. */
  text(text: string): string {
    const pooled = this.pool.get(text);
    if (pooled !== undefined) return pooled;
    if ((this.characters += text.length + TEXT_OVERHEAD) > MAX_TEXT_CHARACTERS) throw tooMuchText();
    // A piece of a longer string keeps all of that string alive, and a copy does not.
    const copy = Buffer.from(text, 'utf16le').toString('utf16le');
    if (this.pool.size < MAX_POOLED_TEXTS) this.pool.set(copy, copy);
    return copy;
  }

  sheets(): WorkbookSheet[] {
    return this.grids.map((grid) => grid.toSheet(this.fileName));
  }

  private reserve(cells: number): void {
    if ((this.cells += cells) > MAX_CELLS) throw tooWide();
  }
}

/** One sheet: the smallest rectangle from A1 that holds every value. Positions are from 0. */
export class Grid {
  private readonly rows: Cell[][] = [];
  private readonly merges: MergedCells[] = [];
  private readonly hiddenRows: number[] = [];
  private width = 0;

  constructor(
    private readonly name: string,
    private readonly isHidden: boolean,
    private readonly reserve: (cells: number) => void,
  ) {}

  set(row: number, column: number, cell: Cell): void {
    if (cell === '') return;
    if (!(row >= 0 && column >= 0)) throw new Error('A cell has no valid address.');
    if (row >= this.rows.length || column >= this.width) this.grow(row + 1, column + 1);
    const cells = this.rows[row];
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }

  /** Call it after the row's cells are set, since an empty row does not count. */
  hide(row: number): void {
    if (row > (this.hiddenRows.at(-1) ?? -1) && this.rows.at(row)?.some((cell) => cell !== ''))
      this.hiddenRows.push(row);
  }

  merge(cells: MergedCells): void {
    if (cells.lastRow <= cells.firstRow) return;
    if (this.merges.push(cells) > MAX_ROWS) throw tooLarge(`has over ${count(MAX_ROWS)} merged cells`);
  }

  toSheet(fileName: string): WorkbookSheet {
    const { name, isHidden, rows, merges, hiddenRows } = this;
    for (const cells of rows) while (cells.length < this.width) cells.push('');
    return { fileName, name, delimiter: null, rows, merges, hiddenRows, isHidden };
  }

  private grow(leastHeight: number, leastWidth: number): void {
    const height = Math.max(this.rows.length, leastHeight);
    const width = Math.max(this.width, leastWidth);
    if (height > MAX_ROWS || width > MAX_COLUMNS) throw tooWide();
    this.reserve(height * width - this.rows.length * this.width);
    this.width = width;
    while (this.rows.length < height) this.rows.push(new Array<Cell>(width).fill(''));
  }
}

/** Joins the runs of one cell's text. Excel's cells hold 32,767 characters, so this refuses no honest one. */
export function appendText(text: string, more: string): string {
  if (text.length + more.length > 2 ** 20) throw tooMuchText();
  return text + more;
}

function count(amount: number): string {
  return amount.toLocaleString('en');
}

function tooLarge(problem: string): WorkbookTooLarge {
  return new WorkbookTooLarge(`The workbook ${problem}. Copy the data that is needed to a new one.`);
}

function tooMuchText(): WorkbookTooLarge {
  return tooLarge('holds too much text');
}

function tooWide(): WorkbookTooLarge {
  return new WorkbookTooLarge(
    `The sheets span over ${count(MAX_ROWS)} rows or ${count(MAX_CELLS)} cells. Delete stray cells far from the data, and the sheets that are not needed.`,
  );
}
