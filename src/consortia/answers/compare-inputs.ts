import { MEASURES, type Measure } from '../../model/inputs.js';
import type { BacklogRule } from '../../model/lot-sizing/situation.js';
import { unpackJson } from '../../platform/gzip-json.js';
import type { Labels, SolutionInputs } from '../stored-format.js';

interface Side {
  readonly labels: Labels;
  readonly inputs: Uint8Array;
}

/** Positions from 0, in the later analysis. */
export interface InputDifference {
  readonly firm: number;
  readonly period: number;
  readonly measure: Measure;
  readonly from: string | null;
  readonly to: string | null;
}

export interface InputComparison {
  /** For each firm of the later analysis, its position in the earlier one. Null for one that is new. */
  readonly firms: readonly (number | null)[];
  readonly periods: readonly (number | null)[];
  readonly backlogRules: readonly [from: BacklogRule, to: BacklogRule];
  /** The first `mostChanges` of them. */
  readonly differences: readonly InputDifference[];
  readonly differenceCount: number;
}

export async function compareInputs({
  from,
  to,
  mostChanges,
}: {
  from: Side;
  to: Side;
  mostChanges: number;
}): Promise<InputComparison> {
  const [before, after] = await Promise.all(
    [from, to].map(({ inputs }) => unpackJson<SolutionInputs>(inputs)),
  );
  const firms = match(from.labels.firms, to.labels.firms, ({ name }) => name);
  const periods = match(from.labels.periods, to.labels.periods, ({ label }) => label);
  const differences: InputDifference[] = [];
  let differenceCount = 0;
  firms.forEach((oldFirm, firm) =>
    periods.forEach((oldPeriod, period) => {
      if (oldFirm === null || oldPeriod === null) return;
      for (const measure of MEASURES) {
        const from = before.firms[oldFirm][measure]?.[oldPeriod] ?? null;
        const to = after.firms[firm][measure]?.[period] ?? null;
        if (from !== to && ++differenceCount <= mostChanges)
          differences.push({ firm, period, measure, from, to });
      }
    }),
  );
  return {
    firms,
    periods,
    backlogRules: [before.backlogRule, after.backlogRule],
    differences,
    differenceCount,
  };
}

/** By id, which outlasts a rename, and then by name, which outlasts cloning. */
function match<Item extends { id: string }>(
  before: readonly Item[],
  after: readonly Item[],
  nameOf: (item: Item) => string,
): (number | null)[] {
  const keptIds = new Set(after.map(({ id }) => id));
  const byId = new Map(before.map(({ id }, position) => [id, position]));
  const byName = new Map(
    before.flatMap((item, position) => (keptIds.has(item.id) ? [] : [[nameOf(item), position] as const])),
  );
  return after.map((item) => byId.get(item.id) ?? byName.get(nameOf(item)) ?? null);
}
