import { MEASURES, type Measure } from '../model/inputs.js';
import type { BacklogRule } from '../model/lot-sizing/situation.js';
import { EntryGrid } from './entry-grid.js';
import { parseJson } from './files/parse-json.js';
import { describePlace, Findings, listSome, quote, wholeFile } from './findings.js';
import { COSTS, type FileFault, type ImportOptions, type InputFile } from './import-options.js';
import { jsonChanges } from './json-changes.js';
import { nameFinder } from './loose-names.js';
import { firstEntriesByPeriod } from './periods/list-periods.js';
import { matchPeriods } from './periods/match-periods.js';
import { refuseUnreadPeriods } from './periods/unread-periods.js';
import { readTables } from './read-tables.js';
import { checkStatedSettings, statedInTables } from './scenario-settings.js';
import { dropTotalFirms } from './tables/drop-total-firms.js';
import { periodPlaceOf, placeOf, type Entry } from './tables/table.js';
import { checkOneCurrency } from './values/check-currency.js';

/** The names that a file may use. Faults mention nothing else of the scenario. */
export interface ChangeTarget {
  readonly firms: readonly string[];
  readonly periods: readonly string[];
  readonly currency?: string | null;
  readonly backlogRule?: BacklogRule;
}

/** Positions in the target, from 0. */
export interface Change {
  readonly firm: number;
  readonly period: number;
  readonly values: Partial<Record<Measure, string>>;
}

export type ChangesReading = { changes: Change[]; warnings: string[] } | { faults: FileFault[] };

/** Reads the values that files set in an existing scenario. What they leave out or leave empty stays as it is. */
export async function readChanges(
  files: readonly InputFile[],
  options: ImportOptions,
  target: ChangeTarget,
): Promise<ChangesReading> {
  const findings = new Findings();
  const content = await readTables(files, options, findings);
  if (!content) return findings.conclude<never>(null);

  const file = wholeFile(files[0].name);
  let changes: Change[] = [];
  if ('json' in content) {
    const json = parseJson(content.json, file, findings);
    if (json) changes = jsonChanges(json, target, file, findings);
    if (json) checkStatedSettings(json, target, file, findings);
  } else {
    const findFirm = nameFinder(target.firms);
    const isKnownFirm = (name: string): boolean => findFirm(name) !== null;
    const entries = dropTotalFirms(content.entries, options.totals ?? 'SKIP', findings, isKnownFirm);
    refuseUnreadPeriods(entries, target.periods, options.dateOrder ?? null, findings);
    changes = tableChanges(entries, options, target, findings);
    checkOneCurrency(entries, target.currency ?? null, findings);
    checkStatedSettings(statedInTables(content.entries, findings), target, file, findings);
  }
  if (changes.length === 0 && !findings.hasFaults)
    findings.fault(file, `There are no values. Add those to change.${findings.unreadHint}`);
  if (COSTS.some((cost) => options.costs?.[cost] != null)) {
    findings.warn('The costs for all firms are passed over: an update sets only what its file holds.');
  }
  return findings.conclude({ changes });
}

function tableChanges(
  entries: readonly Entry[],
  options: ImportOptions,
  target: ChangeTarget,
  findings: Findings,
): Change[] {
  const firms = locateFirms(entries, target, findings);
  const periods = locatePeriods(entries, options, target, findings);
  const grid = new EntryGrid(target.firms.length, target.periods.length, findings);
  for (const entry of entries) {
    const [firm, period] = [firms.get(entry.firm), entry.period === null ? null : periods.get(entry.period)];
    if (firm !== undefined && period !== undefined) grid.add(entry, firm, period);
  }
  // An export leaves the backlog costs empty where backlog is forbidden.
  const empty = entries.filter(({ value, measure }) => value === null && measure !== 'backlogCost');
  const places = empty.slice(0, 1).map((entry) => describePlace(placeOf(entry)));
  if (empty.length > 0) findings.warn(`Empty cells change nothing: ${listSome(places, empty.length)}.`);

  return target.firms.flatMap((_, firm) =>
    target.periods.flatMap((_, period) => {
      const values: Change['values'] = {};
      for (const measure of MEASURES) {
        const value = grid.find(firm, measure, period)?.value;
        if (value != null) values[measure] = value;
      }
      return Object.keys(values).length > 0 ? [{ firm, period, values }] : [];
    }),
  );
}

function locateFirms(
  entries: readonly Entry[],
  target: ChangeTarget,
  findings: Findings,
): Map<string, number | undefined> {
  const findFirm = nameFinder(target.firms);
  const positions = new Map<string, number | undefined>();
  for (const entry of entries) {
    if (positions.has(entry.firm)) continue;
    const position = findFirm(entry.firm) ?? undefined;
    positions.set(entry.firm, position);
    if (position !== undefined) continue;
    findings.fault(
      placeOf({ ...entry, column: entry.table.firm }),
      `${quote(entry.firm)} is not among the firms that this file can update. Correct the name, or remove its rows.`,
      'NOT_FOUND',
    );
  }
  return positions;
}

function locatePeriods(
  entries: readonly Entry[],
  options: ImportOptions,
  target: ChangeTarget,
  findings: Findings,
): Map<string, number> {
  const firsts = firstEntriesByPeriod(entries);
  const matches = matchPeriods([...firsts.keys()], target.periods, options.dateOrder ?? null);
  const positions = new Map<string, number>();
  [...firsts].forEach(([label, entry], at) => {
    const position = matches[at];
    if (position !== null) return positions.set(label, position);
    findings.fault(
      periodPlaceOf(entry),
      `${quote(label)} does not name one of the scenario's periods. Write it as the scenario does, such as ${quote(target.periods[0])}; for a date, the date order option may settle it.`,
      'NOT_FOUND',
    );
  });
  return positions;
}
