import { changesBetween, recordAudit } from '../access/audit.js';
import type { Session } from '../access/session.js';
import { transact } from '../platform/database/transactions.js';
import { notify } from '../platform/notifications.js';
import { reject } from '../platform/user-error.js';
import { agreementOf, weightsFor, type Agreement } from './agreement.js';
import { checkQueueShare } from './computations/limits.js';
import { queueComputation } from './computations/queue-computation.js';
import { auditedSettings, validateConsortiumSettings } from './consortium-settings.js';
import type { OptionalSettings } from './form-consortium.js';
import { openConsortium } from './open-consortium.js';
import { scheduleOf } from './schedules/schedule.js';

/** What is left out stays. Null removes the schedule or the agreement. */
export interface ConsortiumUpdate extends OptionalSettings {
  readonly consortiumId: string;
}

export function updateConsortium(session: Session, input: ConsortiumUpdate): Promise<string> {
  return transact(session, async (transaction) => {
    const id = input.consortiumId;
    const edit = await openConsortium(transaction, id, ['input', 'consortiumId']);
    const { tx, scenario, consortium: before } = edit;
    const firmIds = input.firmIds ?? edit.memberIds;
    const { columns, memberIds } = validateConsortiumSettings(edit, {
      name: input.name ?? before.name,
      firmIds,
      depth: input.depth ?? before.depth,
      recomputeOnChange: input.recomputeOnChange ?? before.recomputeOnChange,
      schedule: input.schedule === undefined ? scheduleOf(before) : input.schedule,
      agreement: input.agreement === undefined ? carryOver(agreementOf(before), firmIds) : input.agreement,
    });
    const after = await tx.consortium.update({ where: { id }, data: columns });
    const changes = changesBetween(
      auditedSettings(before, edit.memberIds),
      auditedSettings(after, memberIds),
    );
    if (changes.length === 0) return id;

    await tx.membership.deleteMany({ where: { consortiumId: id, firmId: { notIn: memberIds } } });
    await tx.membership.createMany({
      data: memberIds.map((firmId) => ({ consortiumId: id, firmId })),
      skipDuplicates: true,
    });
    const catchesUp = !before.recomputeOnChange && after.inputHash !== after.analysedInputHash;
    if (after.recomputeOnChange && (after.inputHash !== before.inputHash || catchesUp)) {
      await queueComputation(edit, scenario, after, 'SETTINGS_CHANGED');
      await checkQueueShare(edit);
    }
    if (after.cron !== before.cron || after.timeZone !== before.timeZone) await notify(tx, 'scheduleChanged');
    await recordAudit(edit, { action: 'updateConsortium', scenarioId: scenario.id, subjectId: id }, changes);
    return id;
  });
}

/** Agreed weights outlast a member's leaving, but no weight is made up for one who joins. */
function carryOver(agreement: Agreement | null, firmIds: readonly string[]): Agreement | null {
  if (!agreement?.weights || firmIds.length === 0) return agreement;
  const amounts = weightsFor(agreement.weights, firmIds);
  if (!amounts)
    reject(
      ['input', 'agreement'],
      'CONFLICT',
      'The agreed weights do not fit these members. Give a new agreement with them.',
    );
  return { ...agreement, weights: firmIds.map((firmId, index) => ({ firmId, amount: amounts[index] })) };
}
