import type { Measure } from '../../model/inputs.js';
import type { Column, Place } from '../findings.js';
import type { Cell, Sheet } from '../sheet.js';
import type { RoleColumns } from './assign-columns.js';

/** A column of demand or costs. What its header leaves open, each row says. */
export interface ValueColumn extends Column {
  readonly measure: Measure | null;
  readonly period: string | null;
}

/** Every layout in one shape. Where neither a column nor a row names a period, the value holds for all. */
export interface Table {
  readonly sheet: Sheet;
  /** From 1. */
  readonly headerRow: number;
  readonly firm: Column;
  readonly keys: Omit<RoleColumns, 'firm' | 'value' | Measure>;
  readonly values: readonly ValueColumn[];
  /** The columns that play no role, other than the empty ones and those that the caller ignores. */
  readonly passedOver: readonly Column[];
}

/** One cell of demand or cost, with what it belongs to. */
export interface Entry {
  readonly table: Table;
  readonly row: number;
  readonly column: ValueColumn;
  readonly firm: string;
  /** Null for a cost that holds in every period. */
  readonly period: string | null;
  readonly measure: Measure;
  readonly cell: Cell;
  /** The canonical decimal, once read. It stays null for an empty cell. */
  value: string | null;
}

export function cellOf(table: Table, row: number, column: Column | undefined): Cell {
  return (column && table.sheet.rows[row - 1][column.index]) ?? '';
}

export function placeOf({ table, row, column }: Pick<Entry, 'table' | 'row'> & { column?: Column }): Place {
  return { sheet: table.sheet, row, column };
}

/** Where the entry's period is written: in its row, or in its column's header. */
export function periodPlaceOf(entry: Entry): Place {
  const { table } = entry;
  return placeOf(
    table.keys.period ? { ...entry, column: table.keys.period } : { ...entry, row: table.headerRow },
  );
}

/** An exported row carries its period's position, and is never taken for a total, a header or an error. */
export function isExportedRow(table: Table, row: number): boolean {
  return cellOf(table, row, table.keys.periodOrder) !== '';
}
