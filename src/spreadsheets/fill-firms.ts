import type { FirmData } from '../scenarios/scenario-data.js';
import type { EntryGrid } from './entry-grid.js';
import { listSome, quote, type Findings } from './findings.js';
import { COSTS, type Cost } from './import-options.js';
import { MEASURE_NAMES } from './measure-names.js';
import type { ScenarioSettings } from './scenario-settings.js';
import { placeOf, type Entry } from './tables/table.js';

export interface Layout {
  /** Each firm's first entry. */
  readonly firms: readonly Entry[];
  readonly periods: readonly string[];
  readonly grid: EntryGrid;
  readonly settings: ScenarioSettings;
  /** The costs that have a cell somewhere in the files. */
  readonly listedCosts: ReadonlySet<string>;
}

/** Gives every firm a value for every measure and period, or says which one is missing. */
export function fillFirms(layout: Layout, findings: Findings): FirmData[] {
  const { firms, periods, grid, settings, listedCosts } = layout;
  for (const cost of COSTS) {
    if (listedCosts.has(cost) || cost in settings.costs || isOptional(cost, settings)) continue;
    findings.fault(
      { sheet: firms[0].table.sheet, row: firms[0].table.headerRow },
      `There is no ${MEASURE_NAMES[cost]}. Add a column for it, add a table of each firm's costs, or give one ${MEASURE_NAMES[cost]} for all firms as an option.`,
    );
  }

  const zeroed: string[] = [];
  let zeroedCount = 0;
  const filled = firms.map(({ firm: name }, firm) => {
    const demand = periods.map((label, period) => {
      const value = grid.find(firm, 'demand', period)?.value;
      if (value == null && zeroedCount++ < 5) zeroed.push(`${quote(name)} in period ${quote(label)}`);
      return value ?? '0';
    });
    const unknown = new Map<number, Cost>();
    const [setupCost, purchaseCost, holdingCost, backlogCost] = COSTS.map((cost) =>
      fillCost(layout, firm, cost, unknown, findings),
    );
    for (const [period, cost] of unknown) {
      findings.fault(
        placeOf({ ...firms[firm], column: firms[firm].table.firm }),
        `${quote(name)} has no ${MEASURE_NAMES[cost]} for period ${quote(periods[period])}, and its other periods do not settle it. Add the missing row or column.`,
      );
    }
    return { name, demand, setupCost, purchaseCost, holdingCost, backlogCost } as FirmData;
  });
  if (zeroedCount > 0)
    findings.warn(`Demand is missing, and taken as zero, for ${listSome(zeroed, zeroedCount)}.`);
  return filled;
}

function isOptional(cost: Cost, settings: ScenarioSettings): boolean {
  return cost === 'backlogCost' && settings.backlogRule === 'FORBIDDEN';
}

/** Adds to `unknown` the periods that have no cell for this cost, where it is not constant in the others. */
function fillCost(
  layout: Layout,
  firm: number,
  cost: Cost,
  unknown: Map<number, Cost>,
  findings: Findings,
): (string | null)[] {
  const { firms, periods, grid, settings, listedCosts } = layout;
  const name = MEASURE_NAMES[cost];
  const entries = periods.map((_, period) => grid.find(firm, cost, period));
  const values = entries.map((entry) => entry?.value ?? null);
  if (!values.includes(null)) return values;

  const given = new Set(values.filter((value) => value !== null));
  const [constant = null] = given.size === 1 ? given : [];
  const fallback = settings.costs[cost] ?? null;
  const filled = values.map((value, period) => value ?? (entries[period] ? null : constant) ?? fallback);
  if (fallback !== null || isOptional(cost, settings) || !listedCosts.has(cost)) return filled;

  const empty = new Set(entries.filter((entry) => entry?.value === null) as Entry[]);
  for (const entry of empty)
    findings.fault(placeOf(entry), `The ${name} is empty. Fill it in, with 0 for none.`);
  if (given.size === 0 && empty.size === 0) {
    const first = firms[firm];
    findings.fault(
      placeOf({ ...first, column: first.table.firm }),
      `${quote(first.firm)} has no ${name}. Give it a row among the costs, under exactly this name.`,
    );
  } else if (given.size > 1) {
    entries.forEach((entry, period) => entry ?? unknown.set(period, unknown.get(period) ?? cost));
  }
  return filled;
}
