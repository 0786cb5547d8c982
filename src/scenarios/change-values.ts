import { MEASURES, type Measure } from '../model/inputs.js';
import { validateValue } from '../model/validate-inputs.js';
import { transact } from '../platform/database/transactions.js';
import { Faults } from '../platform/user-error.js';
import type { EditingSession } from './dependents.js';
import { editScenario, type EditOutcome, type Revisable, type ScenarioEdit } from './edit-scenario.js';
import { loadValues, writeValues, type FirmValues, type ValueRows } from './value-store.js';

/** New values for one firm and period. A measure that is left out stays as it is. */
export type ValueChange = { readonly firmId: string; readonly period: number } & Partial<
  Record<Measure, string | null>
>;

export type ValueDifference = {
  readonly firmId: string;
  readonly period: number;
  readonly field: Measure;
  readonly from: string | null;
  readonly to: string;
};

export interface ValueChanges {
  readonly scenarioId: string;
  readonly changes: readonly ValueChange[];
}

export function updateFirmPeriods(session: EditingSession, input: ValueChanges & Revisable): Promise<string> {
  const request = { ...input, action: 'updateFirmPeriods', path: ['input', 'scenarioId'] };
  return transact(session, (transaction) =>
    editScenario(transaction, request, (edit) =>
      changeValues(edit, validateValueChanges(edit, input.changes)),
    ),
  );
}

/** Checks the changes against the scenario, and makes their values canonical. */
export function validateValueChanges(
  { firms, periods }: ScenarioEdit,
  changes: readonly ValueChange[],
): ValueChange[] {
  const faults = new Faults();
  const firmIds = new Set(firms.map(({ id }) => id));
  const given = new Map<string, string>();
  const read = changes.map((change, index) => {
    const { firmId, period } = change;
    const path = ['input', 'changes', index];
    if (!firmIds.has(firmId)) faults.add([...path, 'firmId'], 'NOT_FOUND', 'This scenario has no such firm.');
    if (period < 1 || period > periods.length) {
      faults.add(
        [...path, 'period'],
        'INVALID',
        `There is no period ${period}. They go from 1 to ${periods.length}.`,
      );
    }
    const values: Partial<Record<Measure, string>> = {};
    for (const measure of MEASURES) {
      const text = change[measure];
      if (text == null) continue;
      const value = (values[measure] = validateValue(text, path, measure, faults));
      const cell = `${firmId} ${period} ${measure}`;
      if ((given.get(cell) ?? value) !== value) {
        faults.add(
          [...path, measure],
          'DUPLICATE',
          'An earlier change in the list sets this to another value.',
        );
      }
      given.set(cell, value);
    }
    return { firmId, period, ...values };
  });
  faults.rejectIfAny();
  return read;
}

/** Stores checked changes. */
export async function changeValues(
  edit: ScenarioEdit,
  changes: readonly ValueChange[],
): Promise<EditOutcome & { changes: ValueDifference[] }> {
  const { differences, rows } = await planChanges(edit, changes);
  await writeValues(edit.tx, rows);
  return { changes: differences, revalued: rows.map(({ firmId }) => firmId) };
}

/** What checked changes would alter, and the rows that they would write. */
export async function planChanges(
  { tx, periods }: ScenarioEdit,
  changes: readonly ValueChange[],
): Promise<{ differences: ValueDifference[]; rows: ValueRows[] }> {
  const stored = await loadValues(tx, [...new Set(changes.map(({ firmId }) => firmId))]);
  const firms = new Map(stored.map((values) => [values.firmId, { values, touched: new Set<number>() }]));
  const differences: ValueDifference[] = [];
  for (const change of changes) {
    const { firmId, period } = change;
    const { values, touched } = firms.get(firmId)!;
    for (const field of MEASURES) {
      const [from, to] = [values[field][period - 1], change[field]];
      if (to == null || to === from) continue;
      values[field][period - 1] = to;
      touched.add(period - 1);
      differences.push({ firmId, period, field, from, to });
    }
  }
  const periodIds = periods.map(({ id }) => id);
  const rows = [...firms.values()]
    .filter(({ touched }) => touched.size > 0)
    .map(({ values, touched }) => pickRows(values, periodIds, [...touched]));
  return { differences, rows };
}

function pickRows(values: FirmValues, periodIds: readonly string[], places: readonly number[]): ValueRows {
  const pick = <Item>(series: readonly Item[]): Item[] => places.map((place) => series[place]);
  return {
    firmId: values.firmId,
    periodIds: pick(periodIds),
    demand: pick(values.demand),
    setupCost: pick(values.setupCost),
    purchaseCost: pick(values.purchaseCost),
    holdingCost: pick(values.holdingCost),
    backlogCost: pick(values.backlogCost),
  };
}
