import { Prisma } from '../platform/database/generated/client.js';
import { transact, type InTransaction } from '../platform/database/transactions.js';
import { Rejection } from '../platform/user-error.js';
import { applyPlan } from './apply-plan.js';
import type { EditingSession } from './dependents.js';
import { editScenario } from './edit-scenario.js';
import { lockScenario } from './lock-scenario.js';
import { planOf } from './planned-changes.js';

/** Applies every scheduled change whose time has come, each once and in time order, however many processes try. */
export async function applyDueChanges(session: EditingSession): Promise<void> {
  const due = await session.database.prisma.$queryRaw<
    { scenarioId: string }[]
  >`SELECT "scenarioId" ${toSettle()}`;
  const failures: unknown[] = [];
  for (const { scenarioId } of due) {
    // One scenario's trouble must not hold up another's changes.
    await transact(session, (transaction) => applyEarliest(transaction, scenarioId)).catch((error) =>
      failures.push(error),
    );
  }
  if (failures.length > 0) throw failures[0];
}

/**
 * The pending changes whose time has come, and those whose key has been revoked. A key's expiry is routine, and
 * takes back nothing that it entered in its time.
 */
function toSettle(): Prisma.Sql {
  return Prisma.sql`FROM "ScheduledChange" c LEFT JOIN "ApiKey" k ON k.id = c."keyId"
    WHERE status = 'PENDING' AND ("effectiveAt" <= ${new Date()} OR "revokedAt" IS NOT NULL)`;
}

async function applyEarliest(transaction: InTransaction<EditingSession>, scenarioId: string): Promise<void> {
  await lockScenario(transaction.tx, scenarioId);
  const { scheduledChange } = transaction.tx;
  const [next] = await transaction.tx.$queryRaw<{ id: string; revokedAt: Date | null }[]>`
    SELECT c.id, "revokedAt" ${toSettle()} AND "scenarioId" = ${scenarioId}::uuid ORDER BY "effectiveAt", c.id LIMIT 1`;
  if (!next) return;
  const due = await scheduledChange.findUniqueOrThrow({ where: { id: next.id } });

  const settle = (status: 'APPLIED' | 'FAILED', error: string | null): Promise<unknown> =>
    scheduledChange.updateMany({ where: { id: due.id }, data: { status, error, settledAt: new Date() } });
  if (next.revokedAt) return void (await settle('FAILED', 'The key that entered it has been revoked.'));

  // The audit trail names the key that entered the change.
  const author = { ...transaction, caller: { ...transaction.caller, keyId: due.keyId, name: due.keyName } };
  const request = {
    scenarioId,
    path: [],
    action: 'applyScheduledChange',
    trigger: 'SCHEDULED_CHANGE' as const,
  };
  await transaction.tx.$executeRaw`SAVEPOINT unchanged`;
  await editScenario(author, request, async (edit) => {
    const isOfProducts = edit.products.length > 1 || due.otherChanges !== null;
    const { count, lostCount, ...outcome } = await applyPlan(edit, planOf(due));
    const lost = `${lostCount} of its ${count} changes named a firm or period that had been removed${isOfProducts ? ', or a product that is no longer bought' : ''}.`;
    await settle(lostCount < count ? 'APPLIED' : 'FAILED', lostCount > 0 ? lost : null);
    return { subjectId: due.id, ...outcome };
  }).catch(async (error: unknown) => {
    // It would break a limit today. Trying again would not help, and would hold up the changes behind it.
    if (!(error instanceof Rejection)) throw error;
    await transaction.tx.$executeRaw`ROLLBACK TO unchanged`;
    await settle('FAILED', error.message);
  });
}
