import { changesBetween, recordAudit } from '../access/audit.js';
import { transact, type Session } from '../access/session.js';
import type { Transaction } from '../platform/database/database.js';
import { notify } from '../platform/notifications.js';
import { auditedSettings } from './consortium-settings.js';
import { openConsortium } from './open-consortium.js';
import { discardUnusedSolutions } from './retention.js';

export function deleteConsortium(session: Session, id: string): Promise<string> {
  return transact(session, async (unit) => {
    const { scenario, consortium, memberIds } = await openConsortium(unit, id, ['id']);
    await discardConsortia(unit.tx, { id });
    const subject = { action: 'deleteConsortium', scenarioId: scenario.id, subjectId: id };
    await recordAudit(unit, subject, changesBetween(auditedSettings(consortium, memberIds), {}));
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
