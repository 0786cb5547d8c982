import { quote, type Column, type Findings } from '../findings.js';
import { COLUMN_ROLES, type ImportOptions } from '../import-options.js';
import type { Sheet } from '../sheet.js';
import { isIgnored, matchHeader, type HeaderMatch } from './match-header.js';
import type { Role } from './vocabulary.js';

export type RoleColumns = Partial<Record<Role, Column & HeaderMatch>>;

/** Gives each role its surest column. `others` are those left, except the ones that the caller ignores. */
export function assignColumns(
  sheet: Sheet,
  headerIndex: number,
  options: ImportOptions,
  findings: Findings,
): { roles: RoleColumns; others: Column[] } {
  const columns = sheet.rows[headerIndex]
    .map((cell, index) => ({ index, header: String(cell) }))
    .filter(({ header }) => !isIgnored(header, options));
  const matched = columns
    .flatMap((column) => {
      const match = matchHeader(column.header, options);
      return match ? [{ ...column, ...match }] : [];
    })
    .sort((a, b) => a.rank - b.rank);

  const roles: RoleColumns = {};
  for (const column of matched) {
    const chosen = (roles[column.role] ??= column);
    if (chosen === column || chosen.rank < column.rank) continue;
    const remedy = COLUMN_ROLES.some((role) => role === column.role)
      ? `Remove one, or name the right one in the columns option, as ${column.role}.`
      : 'Remove one.';
    findings.fault(
      { sheet, row: headerIndex + 1, column },
      `Both this column and ${quote(chosen.header)} could be the ${column.role} column. ${remedy}`,
      'DUPLICATE',
    );
  }
  if (roles.year && !roles.period) [roles.period, roles.year] = [roles.year, undefined];

  const taken = new Set(Object.values(roles).map((column) => column?.index));
  return { roles, others: columns.filter(({ index }) => !taken.has(index)) };
}
