import { nameKey } from '../platform/names.js';
import { MAX_FIRM_PERIODS, MAX_FIRMS, type OneProductScenario } from '../scenarios/scenario-data.js';
import { EntryGrid } from './entry-grid.js';
import { fillFirms } from './fill-firms.js';
import { count, listSome, quote, type Findings, type Place } from './findings.js';
import { COSTS, type ImportOptions } from './import-options.js';
import { MEASURE_NAMES } from './measure-names.js';
import { listPeriods } from './periods/list-periods.js';
import { readSettings } from './scenario-settings.js';
import { placeOf, type Entry } from './tables/table.js';
import { checkOneCurrency } from './values/check-currency.js';

/** Builds a scenario from the files' entries. Firms keep the order in which they first appear. */
export function assembleScenario(
  entries: readonly Entry[],
  options: ImportOptions,
  file: Place,
  findings: Findings,
): Omit<OneProductScenario, 'name'> | null {
  const { firms, positions } = listFirms(entries, findings);
  if (firms.length === 0) {
    if (!findings.hasFaults)
      findings.fault(
        file,
        `There are no rows of demand. Add one for each firm and period.${findings.unreadHint}`,
      );
    return null;
  }
  const kept = entries.filter(({ firm }) => positions.has(firm));
  const periods = listPeriods(kept, options, findings);
  if (!periods) return null;
  if (firms.length > MAX_FIRMS || firms.length * periods.labels.length > MAX_FIRM_PERIODS) {
    findings.fault(
      file,
      `A scenario holds at most ${count(MAX_FIRMS)} firms and ${count(MAX_FIRM_PERIODS)} firm-periods; this one has ${count(firms.length)} firms over ${count(periods.labels.length)} periods. Split it, or use longer periods.`,
      'LIMIT_EXCEEDED',
    );
    return null;
  }

  const grid = new EntryGrid(firms.length, periods.labels.length, findings);
  const listedCosts = new Set<string>();
  for (const entry of kept) {
    const period = entry.period === null ? null : (periods.positions.get(entry.period) ?? null);
    grid.add(entry, positions.get(entry.firm) ?? 0, period);
    listedCosts.add(entry.measure);
  }
  for (const cost of COSTS.filter((each) => options.costs?.[each] != null && listedCosts.has(each))) {
    findings.warn(`The ${MEASURE_NAMES[cost]} for all firms counts only where the file gives none.`);
  }
  const settings = readSettings(kept, options, file, findings);
  checkOneCurrency(kept, settings.currency, findings);
  return {
    backlogRule: settings.backlogRule,
    currency: settings.currency,
    periods: periods.labels,
    firms: fillFirms({ firms, periods: periods.labels, grid, settings, listedCosts }, findings),
  };
}

/** The firms that have demand, and their positions by every spelling. A table of costs may list more. */
function listFirms(
  entries: readonly Entry[],
  findings: Findings,
): { firms: Entry[]; positions: Map<string, number> } {
  const firsts = new Map<string, Entry>();
  const spellings = new Set<string>();
  for (const entry of entries) {
    spellings.add(entry.firm);
    if (entry.measure !== 'demand' || firsts.has(entry.firm)) continue;
    if (entry.period !== null) firsts.set(entry.firm, entry);
    else findings.fault(placeOf(entry), 'Demand needs a period. Add a period column.');
  }

  const firms: Entry[] = [];
  const byKey = new Map<string, number>();
  const byLook = new Map<string, string>();
  for (const [name, entry] of firsts) {
    if (byKey.has(nameKey(name))) continue;
    byKey.set(nameKey(name), firms.push(entry) - 1);
    const look = name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s\p{Cf}]/gu, '');
    const twin = byLook.get(look);
    if (twin)
      findings.warn(
        `${quote(twin)} and ${quote(name)} are read as two firms. If they are one, spell them alike.`,
      );
    else byLook.set(look, name);
  }

  const positions = new Map<string, number>();
  const strangers: string[] = [];
  for (const name of spellings) {
    const position = byKey.get(nameKey(name));
    if (position === undefined) strangers.push(quote(name));
    else positions.set(name, position);
  }
  if (strangers.length > 0)
    findings.warn(`Firms passed over, with costs but no demand: ${listSome(strangers)}.`);
  return { firms, positions };
}
