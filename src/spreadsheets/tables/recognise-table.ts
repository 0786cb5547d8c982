import { MEASURES, type Measure } from '../../model/inputs.js';
import { listSome, quote, type Column, type Findings } from '../findings.js';
import type { ImportOptions } from '../import-options.js';
import { tidySpaces } from '../loose-names.js';
import { MEASURE_NAMES } from '../measure-names.js';
import { looksLikePeriod } from '../periods/read-timeline.js';
import { columnLetter, isBlank, type Sheet } from '../sheet.js';
import { readNumber } from '../values/read-number.js';
import { assignColumns, type RoleColumns } from './assign-columns.js';
import { findHeader } from './find-header.js';
import { LOOSE_RANK, matchHeader } from './match-header.js';
import { periodColumns, yearBesidePeriods } from './period-columns.js';
import { scaleWarning } from './scale-warning.js';
import type { Table, ValueColumn } from './table.js';

/** Why a sheet holds no table. In a workbook with other tables that is only a warning. */
export interface NoTable {
  readonly sheet: Sheet;
  readonly row: number;
  readonly problem: string;
}

export function recogniseTable(sheet: Sheet, options: ImportOptions, findings: Findings): Table | NoTable {
  const headerIndex = findHeader(sheet.rows, options)?.rowIndex;
  if (headerIndex === undefined) return lacking(sheet, widestTopRow(sheet), 'firm');
  const { roles, others } = assignColumns(sheet, headerIndex, options, findings);
  const place = { sheet, row: headerIndex + 1 };
  if (!roles.firm) return lacking(sheet, headerIndex, 'firm');

  const yearProblem = yearBesidePeriods(sheet, headerIndex, roles, others);
  if (yearProblem) return { ...place, problem: yearProblem };

  let values: ValueColumn[] = MEASURES.flatMap((measure) =>
    roles[measure] ? [{ ...roles[measure], measure, period: null }] : [],
  );
  // Beside a column of measures and none of values, "Season" or "Day" is itself a period.
  if (roles.period && roles.measure?.rank === 0 && !roles.value && values.length === 0) {
    others.push(roles.period);
    others.sort((a, b) => a.index - b.index);
    delete roles.period;
  }
  const byPeriod = roles.period ? [] : periodColumns(sheet, headerIndex, others, options);
  const isWide = byPeriod.some(({ header }) => looksLikePeriod(header));
  const measureColumn = values.length === 0 ? measureColumnOf(sheet, headerIndex, roles) : undefined;
  const named = measureColumn ? null : measureNamed(sheet.name ?? sheet.fileName.replace(/\.\w+$/, ''));

  if (values.length === 0 && roles.value && !isWide && (measureColumn || named || roles.period)) {
    values = [{ ...roles.value, measure: measureColumn ? null : (named ?? 'demand'), period: null }];
    if (!measureColumn && !named) findings.warn('Read as demand.', { sheet, column: roles.value });
  } else if (values.length === 0 ? measureColumn || named || isWide : isWide && !roles.demand) {
    // Costs may stand beside one column of demand for each period.
    const measure = measureColumn ? null : values.length === 0 ? (named ?? 'demand') : 'demand';
    if (measure && measure !== named) {
      findings.warn('The columns of periods are read as demand, since nothing names their measure.', place);
    }
    refuseSecondHeaderRow(sheet, headerIndex, roles.firm, findings);
    values.push(...byPeriod.map((column) => ({ ...column, measure, period: tidySpaces(column.header) })));
  }
  if (values.length === 0) return lacking(sheet, headerIndex, roles.period ? 'demand' : 'period');
  if (!roles.period && values.some(({ measure, period }) => measure === 'demand' && period === null)) {
    return lacking(sheet, headerIndex, 'period');
  }

  const { period, year, periodOrder, backlogRule, currency } = roles;
  const keys = { period, year, periodOrder, backlogRule, currency, measure: measureColumn };
  const used = [roles.firm, ...Object.values(keys), ...values];
  const passedOver = unusedColumns(sheet, headerIndex, [...others, ...Object.values(roles)], used);
  const table = { sheet, headerRow: place.row, firm: roles.firm, keys, values, passedOver };
  warnOfColumns(table, roles, findings);
  return table;
}

export function measureNamed(text: string, options?: ImportOptions): Measure | null {
  const role = matchHeader(text, options)?.role;
  return MEASURES.find((measure) => measure === role) ?? null;
}

/** A column called "Type" holds measures only if its cells name some. */
function measureColumnOf(
  sheet: Sheet,
  headerIndex: number,
  { measure }: RoleColumns,
): RoleColumns['measure'] {
  if (measure?.rank !== LOOSE_RANK) return measure;
  const top = sheet.rows.slice(headerIndex + 1, headerIndex + 50);
  return top.some((row) => measureNamed(String(row[measure.index] ?? ''))) ? measure : undefined;
}

/** With years above months, only the first month of each year has a header. */
function refuseSecondHeaderRow(sheet: Sheet, headerIndex: number, firm: Column, findings: Findings): void {
  const [header, below = []] = sheet.rows.slice(headerIndex, headerIndex + 2);
  const index = below.findIndex(
    (cell, at) => !header[at] && !readNumber(cell) && looksLikePeriod(String(cell)),
  );
  if (index < 0 || below[firm.index]) return;
  findings.fault(
    { sheet, row: headerIndex + 2, column: { index, header: '' } },
    'The periods are headed on two rows. Head each in one cell, such as Jan 2027.',
  );
}

function unusedColumns(
  sheet: Sheet,
  headerIndex: number,
  all: Column[],
  used: (Column | undefined)[],
): Column[] {
  const taken = new Set(used.map((column) => column?.index));
  const hasContent = ({ index }: Column): boolean =>
    sheet.rows.some((row, at) => at > headerIndex && (row[index] ?? '') !== '');
  return all.filter(
    (column) => column && !taken.has(column.index) && (column.header !== '' || hasContent(column)),
  );
}

function warnOfColumns({ sheet, values, passedOver }: Table, roles: RoleColumns, findings: Findings): void {
  const unused = passedOver.map(({ index, header }) => (header ? quote(header) : columnLetter(index)));
  if (unused.length > 0) findings.passOver(`Columns passed over: ${listSome(unused)}.`, { sheet });

  for (const column of values) {
    if (!column.measure || column.period !== null) continue;
    const warning = scaleWarning(column.header, column.measure);
    if (warning) findings.warn(warning, { sheet, column });
    else if (roles[column.measure]?.rank === LOOSE_RANK)
      findings.warn(`Read as ${MEASURE_NAMES[column.measure]}.`, { sheet, column });
  }
}

function widestTopRow({ rows }: Sheet): number {
  const first = Math.max(
    0,
    rows.findIndex((row) => !isBlank(row)),
  );
  const widths = rows.slice(first, first + 10).map((row) => row.filter((cell) => cell !== '').length);
  return first + Math.max(0, widths.indexOf(Math.max(...widths)));
}

function lacking(sheet: Sheet, rowIndex: number, role: string): NoTable {
  const headers = (sheet.rows[rowIndex] ?? []).filter((cell) => cell !== '');
  const found = listSome(headers.slice(0, 5).map(quote), headers.length);
  const problem = `There is no ${role} column among ${found}. Head one ${quote(role)}, or name it in the columns option.`;
  return { sheet, row: rowIndex + 1, problem };
}
