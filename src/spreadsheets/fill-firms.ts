import type { OneProductFirm } from '../scenarios/scenario-data.js';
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

/** What one firm lacks: costs that it has in no period, and periods without a cost that varies in the others. */
interface CostGaps {
  readonly absent: Cost[];
  readonly byPeriod: Map<number, Cost>;
}

/** Gives every firm a value for every measure and period, or says which one is missing. */
export function fillFirms(layout: Layout, findings: Findings): OneProductFirm[] {
  const { firms, periods, grid, settings, listedCosts } = layout;
  for (const cost of COSTS) {
    if (listedCosts.has(cost) || cost in settings.costs || isOptional(cost, settings)) continue;
    findings.fault(
      { sheet: firms[0].table.sheet, row: firms[0].table.headerRow },
      `There is no ${MEASURE_NAMES[cost]}. Add a column for it, add a table of each firm's costs, or give one ${MEASURE_NAMES[cost]} for all firms as an option.${findings.unreadHint}`,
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
    const gaps: CostGaps = { absent: [], byPeriod: new Map() };
    const [setupCost, purchaseCost, holdingCost, backlogCost] = COSTS.map((cost) =>
      fillCost(layout, firm, cost, gaps, findings),
    );
    const place = placeOf({ ...firms[firm], column: firms[firm].table.firm });
    if (gaps.absent.length > 0) {
      const costs = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
        gaps.absent.map((cost) => MEASURE_NAMES[cost]),
      );
      findings.fault(
        place,
        `${quote(name)} has no ${costs}. Give it a row among the costs, under exactly this name.`,
      );
    }
    for (const [period, cost] of gaps.byPeriod) {
      findings.fault(
        place,
        `${quote(name)} has no ${MEASURE_NAMES[cost]} for period ${quote(periods[period])}, and its other periods do not settle it. Add the missing row or column.`,
      );
    }
    return { name, demand, setupCost, purchaseCost, holdingCost, backlogCost } as OneProductFirm;
  });
  if (zeroedCount > 0)
    findings.warn(`Demand is missing, and taken as zero, for ${listSome(zeroed, zeroedCount)}.`);
  return filled;
}

function isOptional(cost: Cost, settings: ScenarioSettings): boolean {
  return cost === 'backlogCost' && settings.backlogRule === 'FORBIDDEN';
}

function fillCost(
  layout: Layout,
  firm: number,
  cost: Cost,
  gaps: CostGaps,
  findings: Findings,
): (string | null)[] {
  const { periods, grid, settings, listedCosts } = layout;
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
  if (given.size === 0 && empty.size === 0) gaps.absent.push(cost);
  if (given.size > 1) {
    entries.forEach((entry, period) => {
      if (!entry && !gaps.byPeriod.has(period)) gaps.byPeriod.set(period, cost);
    });
  }
  return filled;
}
