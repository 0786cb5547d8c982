import { nameFault } from '../../platform/names.js';
import type { Column, Findings } from '../findings.js';
import { tidySpaces } from '../loose-names.js';
import { fullYear } from '../periods/calendar.js';
import { unitNamedIn } from '../periods/durations.js';
import { monthNamed } from '../periods/month-names.js';
import { errorCellFault } from '../values/error-cell.js';
import { cellOf, isExportedRow, placeOf, type Table } from './table.js';

export type LabelRole = 'firm' | 'product' | 'period' | 'measure';

/** The names and labels in a table's rows. Each is checked once, and is then one string however many rows have it. */
export class RowLabels {
  private readonly sound = {
    firm: new Map<string, string>(),
    product: new Map<string, string>(),
    period: new Map<string, string>(),
    measure: new Map<string, string>(),
  };
  private readonly periodUnit;

  constructor(
    private readonly table: Table,
    private readonly findings: Findings,
  ) {
    this.periodUnit = unitNamedIn(table.keys.period?.header ?? '');
    fillMergedCells(table);
  }

  /** The row's label if an earlier row had it, and null if the table has no such column. */
  known(row: number, role: LabelRole): string | null | undefined {
    return this.table.keys[role] ? this.sound[role].get(this.written(row, role)) : null;
  }

  /** Null for an empty cell that may be empty. Undefined after a fault. */
  validate(row: number, role: LabelRole, mayBeEmpty = false): string | null | undefined {
    const { table } = this;
    const known = this.known(row, role);
    if (known !== undefined) return known;
    const written = this.written(row, role);
    const isExported = isExportedRow(table, row);
    const text = isExported ? written : tidySpaces(written);
    if (text === '' && mayBeEmpty) return null;
    const fault =
      text === ''
        ? `The ${role} is empty. Fill it in on every row.`
        : ((isExported ? null : errorCellFault(text)) ?? nameFault(text));
    if (fault) return void this.findings.fault(placeOf({ table, row }, table.keys[role]), fault);
    this.sound[role].set(written, text);
    return text;
  }

  private written(row: number, role: LabelRole): string {
    const { keys } = this.table;
    const text = (column?: Column): string => String(cellOf(this.table, row, column));
    return role === 'period' && keys.year
      ? this.withYear(text(keys.period), text(keys.year), text(keys.day))
      : text(keys[role]);
  }

  /** Joins a month, week or quarter to the year, and perhaps the day, in the columns beside it. */
  private withYear(period: string, shortYear: string, day: string): string {
    if (shortYear === '' || period === '' || /\d{4}|\d[/.-]\d/.test(period)) return period;
    const year = /^\d\d$/.test(shortYear) ? String(fullYear(shortYear)) : shortYear;
    const pad = (number: string | number): string => String(number).padStart(2, '0');
    if (day !== '') return `${year}-${pad(monthNamed(period) ?? period)}-${pad(day)}`;
    if (!/^\d\d?$/.test(period)) return `${period} ${year}`;
    if (this.periodUnit === 'QUARTER') return `${year}-Q${Number(period)}`;
    return `${year}-${this.periodUnit === 'WEEK' ? 'W' : ''}${pad(period)}`;
  }
}

/** A name merged over several rows belongs to each of them. An amount might not, so it stays where it is. */
function fillMergedCells({ sheet, headerRow, keys }: Table): void {
  const labelColumns = new Set(Object.values(keys).map((column) => column?.index));
  for (const { column, firstRow, lastRow } of sheet.merges) {
    if (firstRow < headerRow || !labelColumns.has(column) || !sheet.rows[firstRow]?.[column]) continue;
    for (let row = firstRow + 1; row <= lastRow && sheet.rows[row]?.[column] === ''; row++) {
      sheet.rows[row][column] = sheet.rows[firstRow][column];
    }
  }
}
