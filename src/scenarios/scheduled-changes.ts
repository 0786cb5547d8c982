import { changesBetween, recordAudit } from '../access/audit.js';
import { createOnce, type Repeatable } from '../access/idempotency.js';
import { reachesFirm } from '../access/scope.js';
import { transact, type Session } from '../access/session.js';
import { MEASURES, type Measure } from '../model/lot-sizing/situation.js';
import type { ScheduledChange } from '../platform/database/generated/client.js';
import { isId } from '../platform/ids.js';
import { Faults, reject } from '../platform/user-error.js';
import { readValueChanges, type ValueChanges } from './change-values.js';
import { openScenario } from './edit-scenario.js';
import { lockReachableScenario, notFound } from './lock-scenario.js';
import { readName } from './names.js';

/** Room for a client's clock that runs behind. */
const PAST_ALLOWED_MS = 60_000;

/** What the `changes` column holds. It names the period by id, which outlasts its number. */
export type PlannedValues = { readonly firmId: string; readonly periodId: string } & Partial<
  Record<Measure, string | null>
>;

export interface NewScheduledChange extends ValueChanges, Repeatable {
  readonly effectiveAt: Date;
  readonly note?: string | null;
}

export async function scheduleChange(
  session: Session,
  input: NewScheduledChange,
): Promise<Omit<ScheduledChange, 'changes'>> {
  const id = await storeChange(session, input);
  const stored = await session.database.prisma.scheduledChange.findUnique({
    where: { id },
    omit: { changes: true },
  });
  return stored ?? notFound(['input', 'scenarioId'], 'scenario');
}

function storeChange(session: Session, input: NewScheduledChange): Promise<string> {
  return createOnce(session, 'scheduleChange', input, async (unit) => {
    const { scenarioId, effectiveAt } = input;
    const edit = await openScenario(unit, { scenarioId, path: ['input', 'scenarioId'] });
    const changes = readValueChanges(edit, input.changes).map(({ period, ...rest }): PlannedValues => ({
      ...rest,
      periodId: edit.periods[period - 1].id,
    }));
    const faults = new Faults();
    const note = input.note?.trim() ? readName(input.note, ['input', 'note'], faults) : null;
    if (effectiveAt.getTime() < Date.now() - PAST_ALLOWED_MS) {
      faults.add(
        ['input', 'effectiveAt'],
        'INVALID',
        'This time has passed. To change values now, use updateFirmPeriods.',
      );
    }
    if (!changes.some((change) => MEASURES.some((measure) => change[measure] != null))) {
      faults.add(['input', 'changes'], 'INVALID', 'Give at least one value to change.');
    }
    faults.rejectIfAny();

    const { keyId, name: keyName, firmId } = unit.caller;
    const { id } = await unit.tx.scheduledChange.create({
      data: { scenarioId, effectiveAt, note, changes, keyId, keyName, firmId },
      select: { id: true },
    });
    const entered = changesBetween({}, { effectiveAt: effectiveAt.toISOString(), note });
    await recordAudit(unit, { action: 'scheduleChange', scenarioId, subjectId: id }, entered);
    return id;
  });
}

export function withdrawScheduledChange(session: Session, id: string): Promise<ScheduledChange> {
  return transact(session, async (unit) => {
    const { scheduledChange } = unit.tx;
    const noun = 'scheduled change';
    const found = isId(id)
      ? await scheduledChange.findUnique({ where: { id }, omit: { changes: true } })
      : null;
    if (!found || !reachesFirm(unit.caller, found.firmId)) notFound(['id'], noun);
    const { scenarioId } = found;
    await lockReachableScenario(unit, { scenarioId, path: ['id'], noun });
    const [withdrawn] = await scheduledChange.updateManyAndReturn({
      where: { id, status: 'PENDING' },
      data: { status: 'WITHDRAWN', settledAt: new Date() },
    });
    if (!withdrawn) reject(['id'], 'CONFLICT', 'This change is no longer pending.');
    const changes = changesBetween({ status: 'PENDING' }, { status: 'WITHDRAWN' });
    await recordAudit(unit, { action: 'withdrawScheduledChange', scenarioId, subjectId: id }, changes);
    return withdrawn;
  });
}
