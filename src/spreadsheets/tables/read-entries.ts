import type { Measure } from '../../model/inputs.js';
import { nameFault } from '../../platform/names.js';
import { listSome, quote, type Column, type Findings } from '../findings.js';
import type { ImportOptions } from '../import-options.js';
import { tidySpaces } from '../loose-names.js';
import { fullYear } from '../periods/calendar.js';
import { isBlank, type Cell } from '../sheet.js';
import { errorCellFault } from '../values/error-cell.js';
import { measureNamed } from './recognise-table.js';
import { classifyRow } from './row-kinds.js';
import { scaleWarning, titleScaleWarning } from './scale-warning.js';
import { cellOf, isExportedRow, placeOf, type Entry, type Table } from './table.js';

/** Adds the table's cells of demand and cost to `entries`, leaving out its totals, notes and repeated headers. */
export function readEntries(
  table: Table,
  entries: Entry[],
  options: ImportOptions,
  findings: Findings,
): void {
  const { sheet, keys } = table;
  fillMergedCells(table);
  const skipped = { TOTAL: [] as string[], NOTE: [] as string[] };
  const measures = new Map<Cell, Measure | null>();
  const soundLabels = new Set<string>();
  const width = sheet.rows[table.headerRow - 1].length;
  const hasPlainRows = sheet.rows.some((cells, at) => at >= table.headerRow && cells.length === width);

  const label = (
    row: number,
    column: Column,
    what: string,
    written = String(cellOf(table, row, column)),
  ): string | null => {
    const text = isExportedRow(table, row) ? written : tidySpaces(written);
    if (soundLabels.has(text)) return text;
    const fault =
      text === ''
        ? `The ${what} is empty. Fill it in on every row.`
        : ((isExportedRow(table, row) ? null : errorCellFault(text)) ?? nameFault(text));
    if (fault) findings.fault(placeOf({ table, row, column }), fault);
    else soundLabels.add(text);
    return fault ? null : text;
  };

  for (let row = 1; row < table.headerRow; row++) warnOfScale(table, row, findings);
  for (let row = table.headerRow + 1; row <= sheet.rows.length; row++) {
    if (isBlank(sheet.rows[row - 1])) continue;
    const kind = classifyRow(table, row, options);
    if (kind === 'TOTAL' || kind === 'NOTE') skipped[kind].push(String(row));
    if (kind === 'NOTE') warnOfScale(table, row, findings);
    if (kind !== 'DATA' || !fitsHeader(table, row, hasPlainRows, findings)) continue;

    const firm = label(row, table.firm, 'firm');
    const period = keys.period && label(row, keys.period, 'period', periodText(table, row));
    const measureName = keys.measure && label(row, keys.measure, 'measure');
    if (firm === null || period === null || measureName === null) continue;
    if (measureName && !measures.has(measureName)) {
      const measure = measureNamed(measureName, options);
      measures.set(measureName, measure);
      const warning = measure && scaleWarning(measureName, measure);
      if (warning) findings.warn(warning, placeOf({ table, row, column: keys.measure }));
    }

    for (const column of table.values) {
      const measure = column.measure ?? measures.get(measureName ?? '');
      if (!measure) break;
      const cell = cellOf(table, row, column);
      entries.push({
        table,
        row,
        column,
        firm,
        period: column.period ?? period ?? null,
        measure,
        cell,
        value: null,
      });
    }
  }

  const unknown = [...measures].filter(([, measure]) => !measure).map(([name]) => quote(name));
  if (unknown.length > 0) findings.passOver(`Measures passed over: ${listSome(unknown)}.`, { sheet });
  if (skipped.TOTAL.length > 0)
    findings.warn(`Rows passed over as totals: ${listSome(skipped.TOTAL)}.`, { sheet });
  if (skipped.NOTE.length > 0)
    findings.warn(`Rows passed over for want of data: ${listSome(skipped.NOTE)}.`, { sheet });
}

function warnOfScale({ sheet }: Table, row: number, findings: Findings): void {
  const warning = titleScaleWarning(sheet.rows[row - 1]);
  if (warning) findings.warn(warning, { sheet, row });
}

/** A name merged over several rows belongs to each of them. An amount might not, so it stays where it is. */
function fillMergedCells({ sheet, headerRow, firm, keys }: Table): void {
  const labelColumns = new Set([firm, ...Object.values(keys)].map((column) => column?.index));
  for (const { column, firstRow, lastRow } of sheet.merges) {
    if (firstRow < headerRow || !labelColumns.has(column) || !sheet.rows[firstRow]?.[column]) continue;
    for (let row = firstRow + 1; row <= lastRow && sheet.rows[row]?.[column] === ''; row++) {
      sheet.rows[row][column] = sheet.rows[firstRow][column];
    }
  }
}

/**
 * In a text file, a cell too many shifts the others into the wrong columns. An empty one is harmless, unless other
 * rows lack it and an unquoted 1,200 can have pushed it out.
 */
function fitsHeader(table: Table, row: number, hasPlainRows: boolean, findings: Findings): boolean {
  const { rows, delimiter } = table.sheet;
  const [header, cells] = [rows[table.headerRow - 1], rows[row - 1]];
  if (cells.length <= header.length) return true;
  const mayBeShifted =
    hasPlainRows && delimiter === ',' && /,[1-9]\d{0,2},\d{3}[,.]/.test(`,${cells.join()}`);
  if (isBlank(cells.slice(header.length)) && !mayBeShifted) return true;
  findings.fault(
    placeOf({ table, row, column: { index: header.length, header: '' } }),
    `The row has more cells than the header. Put quotation marks round any cell that holds ${quote(delimiter ?? '')}.`,
  );
  return false;
}

/** Joins a month or week to the year in the column beside it. */
function periodText(table: Table, row: number): string {
  const period = String(cellOf(table, row, table.keys.period));
  const year = String(cellOf(table, row, table.keys.year)).replace(/^\d\d$/, (short) =>
    String(fullYear(short)),
  );
  if (year === '' || period === '' || /\d{4}|\d[/.-]\d/.test(period)) return period;
  if (!/^\d\d?$/.test(period)) return `${period} ${year}`;
  const header = table.keys.period?.header ?? '';
  if (/quart/i.test(header)) return `${year}-Q${Number(period)}`;
  return `${year}-${/week|wk|woche|kw|sem|settim/i.test(header) ? 'W' : ''}${period.padStart(2, '0')}`;
}
