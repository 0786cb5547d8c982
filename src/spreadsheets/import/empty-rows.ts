import { nameKey } from '../../platform/names.js';
import { quote, type Findings } from '../findings.js';
import { tidySpaces } from '../loose-names.js';
import { cellOf, holds, placeOf, type Line, type Table } from '../tables/table.js';
import { mentionsTotal } from '../tables/vocabulary.js';

/**
 * Under columns of periods, a name with no values may be a note or a firm. Even without demand a firm lends the others
 * its costs, so the row is refused where it looks like one: it has costs elsewhere, or stands among firms.
 */
export function checkEmptyDemandRows(lines: readonly Line[], findings: Findings): void {
  if (!lines.some(({ table }) => table.across === 'PERIODS')) return;
  const demandRows = new Map<Table, Set<number>>();
  const names = { demand: new Set<string>(), costs: new Set<string>() };
  for (const line of lines) {
    const { table, row, firm } = line;
    if (firm === null) continue;
    const isDemand = holds(line, 'demand');
    names[isDemand ? 'demand' : 'costs'].add(firm);
    if (isDemand && table.across === 'PERIODS' && !table.keys.measure)
      demandRows.set(table, (demandRows.get(table) ?? new Set<number>()).add(row));
  }
  const [withDemand, withCosts] = [names.demand, names.costs].map((set) => new Set([...set].map(nameKey)));

  for (const [table, rows] of demandRows) {
    for (const run of emptyRuns(table)) {
      const isAmongFirms = rows.has(run[0] - 1) && rows.has(run[0] + run.length);
      for (const row of run) {
        const name = nameIn(table, row);
        if (withDemand.has(nameKey(name))) continue;
        const place = placeOf({ table, row }, table.keys.firm);
        if (isAmongFirms || withCosts.has(nameKey(name))) {
          findings.fault(
            place,
            `${quote(name)} has no demand in any period. Type 0 to keep it as a firm, or remove the row.`,
          );
        } else
          findings.warn(`${quote(name)} is taken for a note. If it is a firm, type 0 for its demand.`, place);
      }
    }
  }
}

/** The rows with a name and no value, with neighbours together. */
function emptyRuns(table: Table): number[][] {
  const runs: number[][] = [];
  for (let row = table.headerRow + 1; row <= table.sheet.rows.length; row++) {
    if (table.values.some((column) => cellOf(table, row, column) !== '')) continue;
    const name = nameIn(table, row);
    if (!/[\p{L}\d]/u.test(name) || name.startsWith('# ') || mentionsTotal(name)) continue;
    const last = runs.at(-1);
    if (last?.at(-1) === row - 1) last.push(row);
    else runs.push([row]);
  }
  return runs;
}

function nameIn(table: Table, row: number): string {
  return tidySpaces(String(cellOf(table, row, table.keys.firm)));
}
