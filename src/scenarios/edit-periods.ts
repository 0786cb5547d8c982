import { changesBetween, type AuditChange } from '../access/audit.js';
import { createOnce, type Repeatable } from '../access/idempotency.js';
import { MEASURES, type Measure } from '../model/inputs.js';
import { validateSeries } from '../model/validate-inputs.js';
import type { Period } from '../platform/database/generated/client.js';
import { transact } from '../platform/database/transactions.js';
import { isId } from '../platform/ids.js';
import { Faults, notFound, reject, type FieldPath } from '../platform/user-error.js';
import { insertPeriods } from './create-scenario.js';
import type { EditingSession } from './dependents.js';
import type { SeriesChanges } from './edit-firms.js';
import { editScenario, type EditOutcome, type Revisable, type ScenarioEdit } from './edit-scenario.js';
import { uniqueNameValidator } from '../platform/names.js';
import { checkSize } from './scenario-input.js';
import { loadValues, writeValues, type FirmValues } from './value-store.js';

export interface NewPeriods extends Revisable, Repeatable {
  readonly scenarioId: string;
  readonly labels: readonly string[];
  /** The number that the first new period takes. They go at the end where it is left out. */
  readonly at?: number | null;
  readonly firms?: readonly (SeriesChanges & { readonly firmId: string })[] | null;
}

export function addPeriods(session: EditingSession, input: NewPeriods): Promise<string> {
  const request = { ...input, action: 'addPeriods', path: ['input', 'scenarioId'] };
  return createOnce(session, request.action, input, (transaction) =>
    editScenario(transaction, request, async (edit) => {
      const { tx, scenario, firms, periods } = edit;
      const at = input.at ?? periods.length + 1;
      if (input.labels.length === 0)
        reject(['input', 'labels'], 'INVALID', 'Give at least one period to add.');
      if (at < 1 || at > periods.length + 1)
        reject(['input', 'at'], 'INVALID', `The place must be from 1 to ${periods.length + 1}.`);
      checkSize(
        {
          firms: firms.length,
          firmProducts: firms.length,
          products: 1,
          periods: periods.length + input.labels.length,
        },
        ['input', 'labels'],
      );
      const faults = new Faults();
      const readLabel = uniqueNameValidator(
        'period',
        periods.map(({ label }) => label),
        faults,
      );
      const labels = input.labels.map((label, index) => readLabel(label, ['input', 'labels', index]));
      const values = await readNewValues(edit, input, Math.max(at - 2, 0), faults);
      faults.rejectIfAny();

      await shiftPeriods(edit, at, labels.length);
      const periodIds = await insertPeriods(tx, scenario.id, at, labels);
      await writeValues(
        tx,
        values.map((firm) => ({ ...firm, periodIds })),
      );
      const changes: AuditChange[] = [
        ...labels.map((label, index) => ({ field: 'label', period: at + index, from: null, to: label })),
        ...values.flatMap((firm) =>
          MEASURES.map((field) => ({
            firmId: firm.firmId,
            period: at,
            field,
            from: null,
            to: firm[field].join(),
          })),
        ),
      ];
      return { changes, revalued: firms.map(({ id }) => id) };
    }),
  );
}

/** What is not given is no demand, at the costs of the neighbouring period. */
async function readNewValues(
  { tx, firms }: ScenarioEdit,
  input: NewPeriods,
  neighbour: number,
  faults: Faults,
): Promise<FirmValues[]> {
  const count = input.labels.length;
  const repeat = <Value>(value: Value): Value[] => new Array<Value>(count).fill(value);
  const values = (
    await loadValues(
      tx,
      firms.map(({ id }) => id),
    )
  ).map((firm) => ({
    firmId: firm.firmId,
    demand: repeat('0'),
    setupCost: repeat(firm.setupCost[neighbour]),
    purchaseCost: repeat(firm.purchaseCost[neighbour]),
    holdingCost: repeat(firm.holdingCost[neighbour]),
    backlogCost: repeat(firm.backlogCost[neighbour]),
  }));
  const byId = new Map(values.map((firm): [string, Record<Measure, unknown>] => [firm.firmId, firm]));
  const seen = new Set<string>();
  input.firms?.forEach((given, index) => {
    const path = ['input', 'firms', index];
    const firm = byId.get(given.firmId);
    if (!firm) return faults.add([...path, 'firmId'], 'NOT_FOUND', 'This scenario has no such firm.');
    if (seen.has(given.firmId))
      faults.add([...path, 'firmId'], 'DUPLICATE', 'This firm is in the list twice.');
    seen.add(given.firmId);
    for (const measure of MEASURES) {
      const series = given[measure];
      if (series) firm[measure] = validateSeries(series, count, [...path, measure], faults);
    }
  });
  return values;
}

interface PeriodRequest extends Revisable {
  readonly periodId: string;
}

const PERIOD_PATH: FieldPath = ['input', 'periodId'];

export function renamePeriod(
  session: EditingSession,
  input: PeriodRequest & { readonly label: string },
): Promise<string> {
  return editPeriod(session, 'renamePeriod', input, async ({ tx, periods }, period) => {
    const faults = new Faults();
    const others = periods.filter(({ id }) => id !== period.id).map(({ label }) => label);
    const label = uniqueNameValidator('period', others, faults)(input.label, ['input', 'label']);
    faults.rejectIfAny();
    await tx.period.update({ where: { id: period.id }, data: { label } });
    return { changes: changesBetween({ label: period.label }, { label }), relabelled: 'all' };
  });
}

export function removePeriod(session: EditingSession, input: PeriodRequest): Promise<string> {
  return editPeriod(session, 'removePeriod', input, async (edit, { id, number, label }) => {
    if (edit.periods.length === 1) reject(PERIOD_PATH, 'INVALID', 'A scenario needs at least one period.');
    const firmIds = edit.firms.map((firm) => firm.id);
    const removed = (await loadValues(edit.tx, firmIds)).flatMap((firm) =>
      MEASURES.map((field) => ({
        firmId: firm.firmId,
        period: number,
        field,
        from: firm[field][number - 1],
        to: null,
      })),
    );
    await edit.tx.period.delete({ where: { id } });
    await shiftPeriods(edit, number, -1);
    return {
      changes: [{ field: 'label', period: number, from: label, to: null }, ...removed],
      revalued: firmIds,
      relabelled: 'all',
    };
  });
}

async function shiftPeriods({ tx, scenario }: ScenarioEdit, from: number, by: number): Promise<void> {
  await tx.period.updateMany({
    where: { scenarioId: scenario.id, number: { gte: from } },
    data: { number: { increment: by } },
  });
}

function editPeriod(
  session: EditingSession,
  action: string,
  { periodId, expectedRevision }: PeriodRequest,
  work: (edit: ScenarioEdit, period: Period) => Promise<EditOutcome>,
): Promise<string> {
  return transact(session, async (transaction) => {
    const found = isId(periodId) ? await transaction.tx.period.findUnique({ where: { id: periodId } }) : null;
    const request = {
      action,
      scenarioId: found?.scenarioId,
      path: PERIOD_PATH,
      noun: 'period',
      expectedRevision,
    };
    return editScenario(transaction, request, async (edit) => {
      const period = edit.periods.find(({ id }) => id === periodId) ?? notFound(PERIOD_PATH, 'period');
      return { subjectId: periodId, ...(await work(edit, period)) };
    });
  });
}
