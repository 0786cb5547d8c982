import { quote, type Findings } from '../findings.js';
import { COSTS, type DateOrder } from '../import-options.js';
import { hasValues, holds, placeOf, type Line, type Table } from '../tables/table.js';
import { matchPeriods } from '../periods/match-periods.js';

/** A column of periods shows itself long before this many different cells. */
const MOST_LABELS = 1000;

/** In an update, a value without a period is set in every period. A period column that went unread must not do that. */
export function refuseUnreadPeriods(
  lines: readonly Line[],
  periods: readonly string[],
  dateOrder: DateOrder | null,
  findings: Findings,
): void {
  const tables = new Set<Table>();
  for (const line of lines) {
    const isCost = line.period === null && !line.table.across && COSTS.some((cost) => holds(line, cost));
    if (isCost && hasValues(line)) tables.add(line.table);
  }
  for (const table of tables) {
    const rows = table.sheet.rows.slice(table.headerRow);
    for (const column of table.passedOver) {
      const cells = new Set(rows.map((row) => String(row[column.index] ?? '')));
      const labels = [...cells].filter(Boolean).slice(0, MOST_LABELS);
      const at = matchPeriods(labels, periods, dateOrder).findIndex((position) => position !== null);
      if (at < 0) continue;
      findings.fault(
        placeOf({ table, row: table.headerRow }, column),
        `This column is not read, though ${quote(labels[at])} in it names one of the scenario's periods, so each value would be set in every period. Head it "period", or name it in the columns option. If it holds no periods, list it in the ignored columns option.`,
      );
    }
  }
}
