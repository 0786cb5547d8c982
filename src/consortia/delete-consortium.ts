import { changesBetween, recordAudit } from '../access/audit.js';
import type { Session } from '../access/session.js';
import type { Transaction } from '../platform/database/database.js';
import { transact } from '../platform/database/transactions.js';
import { notify } from '../platform/notifications.js';
import { auditedSettings } from './consortium-settings.js';
import { openConsortium } from './open-consortium.js';
import { discardUnusedSolutions } from './retention.js';

/** `guard` runs first, while the scenario is locked, and may refuse for the sake of what rests on the consortium. */
export function deleteConsortium(
  session: Session,
  id: string,
  guard?: (tx: Transaction) => Promise<void>,
): Promise<string> {
  return transact(session, async (transaction) => {
    const { scenario, consortium, memberIds } = await openConsortium(transaction, id, ['id']);
    await guard?.(transaction.tx);
    await discardConsortia(transaction.tx, { id });
    const event = { action: 'deleteConsortium', scenarioId: scenario.id, subjectId: id };
    await recordAudit(transaction, event, changesBetween(auditedSettings(consortium, memberIds), {}));
    return id;
  });
}

/** Deletes consortia with all that was computed for them. A worker stops when it finds its computation gone. */
export async function discardConsortia(
  tx: Transaction,
  where: { id: string } | { scenarioId: string },
): Promise<void> {
  await tx.consortium.deleteMany({ where });
  await discardUnusedSolutions(tx);
  await notify(tx, 'scheduleChanged');
  await notify(tx, 'accessChanged');
}
