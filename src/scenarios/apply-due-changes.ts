import { transact, type InTransaction } from '../platform/database/transactions.js';
import { changeValues } from './change-values.js';
import type { EditingSession } from './dependents.js';
import { editScenario } from './edit-scenario.js';
import { lockScenario } from './lock-scenario.js';
import type { PlannedValues } from './scheduled-changes.js';

/** Applies every scheduled change whose time has come, each once and in time order, however many processes try. */
export async function applyDueChanges(session: EditingSession): Promise<void> {
  const due = await session.database.prisma.scheduledChange.findMany({
    where: isDue(),
    select: { scenarioId: true },
  });
  const failures: unknown[] = [];
  for (const { scenarioId } of due) {
    // One scenario's trouble must not hold up another's changes.
    await transact(session, (transaction) => applyEarliest(transaction, scenarioId)).catch((error) =>
      failures.push(error),
    );
  }
  if (failures.length > 0) throw failures[0];
}

function isDue(): { status: 'PENDING'; effectiveAt: { lte: Date } } {
  return { status: 'PENDING', effectiveAt: { lte: new Date() } };
}

async function applyEarliest(transaction: InTransaction<EditingSession>, scenarioId: string): Promise<void> {
  await lockScenario(transaction.tx, scenarioId);
  const { scheduledChange } = transaction.tx;
  const due = await scheduledChange.findFirst({
    where: { scenarioId, ...isDue() },
    orderBy: [{ effectiveAt: 'asc' }, { id: 'asc' }],
  });
  if (!due) return;

  // The audit trail names the key that entered the change.
  const author = { ...transaction, caller: { ...transaction.caller, keyId: due.keyId, name: due.keyName } };
  const request = {
    scenarioId,
    path: [],
    action: 'applyScheduledChange',
    trigger: 'SCHEDULED_CHANGE' as const,
  };
  await editScenario(author, request, async (edit) => {
    const numbers = new Map(edit.periods.map(({ id, number }) => [id, number]));
    const firmIds = new Set(edit.firms.map(({ id }) => id));
    const planned = due.changes as PlannedValues[];
    const changes = planned.flatMap(({ periodId, ...values }) => {
      const period = numbers.get(periodId);
      return period && firmIds.has(values.firmId) ? [{ ...values, period }] : [];
    });
    const lost = planned.length - changes.length;
    await scheduledChange.update({
      where: { id: due.id },
      data: {
        status: changes.length > 0 ? 'APPLIED' : 'FAILED',
        error:
          lost > 0
            ? `${lost} of its ${planned.length} changes named a firm or period that had been removed.`
            : null,
        settledAt: new Date(),
      },
      select: { id: true },
    });
    return { subjectId: due.id, ...(await changeValues(edit, changes)) };
  });
}
