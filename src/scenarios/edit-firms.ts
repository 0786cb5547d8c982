import { changesBetween } from '../access/audit.js';
import { createOnce, type Repeatable } from '../access/idempotency.js';
import { MEASURES, type Measure, type SeriesInput } from '../model/inputs.js';
import { validateSeries } from '../model/validate-inputs.js';
import type { Firm } from '../platform/database/generated/client.js';
import { transact } from '../platform/database/transactions.js';
import { isId } from '../platform/ids.js';
import { Faults, notFound, reject, type FieldPath } from '../platform/user-error.js';
import { changeValues } from './change-values.js';
import { insertFirms } from './create-scenario.js';
import type { EditingSession } from './dependents.js';
import { editScenario, type EditOutcome, type Revisable, type ScenarioEdit } from './edit-scenario.js';
import { uniqueNameValidator } from '../platform/names.js';
import { checkSize, validateFirms, type FirmInput } from './scenario-input.js';
import { loadValues } from './value-store.js';

export interface NewFirms extends Revisable, Repeatable {
  readonly scenarioId: string;
  readonly firms: readonly FirmInput[];
}

export function addFirms(session: EditingSession, input: NewFirms): Promise<string> {
  const request = { ...input, action: 'addFirms', path: ['input', 'scenarioId'] };
  return createOnce(session, request.action, input, (transaction) =>
    editScenario(transaction, request, async ({ tx, scenario, firms, periods }) => {
      if (input.firms.length === 0) reject(['input', 'firms'], 'INVALID', 'Give at least one firm to add.');
      const count = firms.length + input.firms.length;
      checkSize({ firms: count, firmProducts: count, products: 1, periods: periods.length }, [
        'input',
        'firms',
      ]);
      const faults = new Faults();
      const takenNames = firms.map(({ name }) => name);
      const added = validateFirms(
        input.firms,
        { backlogRule: scenario.backlogRule, periods, products: [{ name: 'Product' }], takenNames },
        faults,
      );
      faults.rejectIfAny();

      const periodIds = periods.map(({ id }) => id);
      const firmIds = await insertFirms(
        tx,
        scenario.id,
        firms[firms.length - 1].position + 1,
        periodIds,
        added,
      );
      const changes = added.flatMap((firm, index) =>
        describeFirm(firmIds[index], { ...firm.products[0], name: firm.name }).map(({ value, ...field }) => ({
          ...field,
          from: null,
          to: value,
        })),
      );
      return { changes, revalued: firmIds };
    }),
  );
}

export type SeriesChanges = Readonly<Partial<Record<Measure, SeriesInput | null>>>;

export interface FirmUpdate extends Revisable, SeriesChanges {
  readonly firmId: string;
  readonly name?: string | null;
}

const FIRM_PATH: FieldPath = ['input', 'firmId'];

export function updateFirm(session: EditingSession, input: FirmUpdate): Promise<string> {
  return editFirm(session, 'updateFirm', input, async (edit, firm) => {
    const faults = new Faults();
    const otherNames = edit.firms.filter(({ id }) => id !== firm.id).map(({ name }) => name);
    const name = uniqueNameValidator('firm', otherNames, faults)(input.name ?? firm.name, ['input', 'name']);
    const series = MEASURES.flatMap((measure) => {
      const given = input[measure];
      return given
        ? [{ measure, values: validateSeries(given, edit.periods.length, ['input', measure], faults) }]
        : [];
    });
    faults.rejectIfAny();

    await edit.tx.firm.update({ where: { id: firm.id }, data: { name } });
    const renaming = changesBetween({ name: firm.name }, { name });
    const { changes, revalued } = await changeValues(
      edit,
      series.flatMap(({ measure, values }) =>
        values.map((value, index) => ({ firmId: firm.id, period: index + 1, [measure]: value })),
      ),
    );
    return { changes: [...renaming, ...changes], revalued, relabelled: renaming.length > 0 ? [firm.id] : [] };
  });
}

export function removeFirm(
  session: EditingSession,
  input: { readonly firmId: string } & Revisable,
): Promise<string> {
  return editFirm(session, 'removeFirm', input, async ({ tx, firms }, firm) => {
    if (firms.length === 1) reject(FIRM_PATH, 'INVALID', 'A scenario needs at least one firm.');
    await session.dependents.beforeFirmRemoval(tx, firm.id, FIRM_PATH);
    const [values] = await loadValues(tx, [firm.id]);
    await tx.firm.delete({ where: { id: firm.id } });
    return {
      changes: describeFirm(firm.id, { ...values, name: firm.name }).map(({ value, ...field }) => ({
        ...field,
        from: value,
        to: null,
      })),
    };
  });
}

function editFirm(
  session: EditingSession,
  action: string,
  { firmId, expectedRevision }: { readonly firmId: string } & Revisable,
  work: (edit: ScenarioEdit, firm: Firm) => Promise<EditOutcome>,
): Promise<string> {
  return transact(session, async (transaction) => {
    const found = isId(firmId) ? await transaction.tx.firm.findUnique({ where: { id: firmId } }) : null;
    const request = {
      action,
      scenarioId: found?.scenarioId,
      path: FIRM_PATH,
      noun: 'firm',
      expectedRevision,
    };
    return editScenario(transaction, request, async (edit) => {
      const firm = edit.firms.find(({ id }) => id === firmId) ?? notFound(FIRM_PATH, 'firm');
      return { subjectId: firmId, ...(await work(edit, firm)) };
    });
  });
}

/** A whole firm for the audit trail: each series is one comma-separated value. */
function describeFirm(
  firmId: string,
  firm: { name: string } & Record<Measure, unknown[]>,
): { firmId: string; field: string; value: string }[] {
  return [
    { firmId, field: 'name', value: firm.name },
    ...MEASURES.map((field) => ({ firmId, field, value: firm[field].join() })),
  ];
}
