import { changesBetween, recordAudit } from '../access/audit.js';
import { reachesScenario } from '../access/scope.js';
import type { Session } from '../access/session.js';
import { transact } from '../platform/database/transactions.js';
import { isId } from '../platform/ids.js';
import { notFound, reject } from '../platform/user-error.js';
import { openConsortium } from './open-consortium.js';
import {
  endComputation,
  isLive,
  lockComputation,
  queueComputation,
} from './computations/computation-state.js';
import { checkQueueShare, checkWork } from './computations/limits.js';

export function computeConsortium(session: Session, consortiumId: string): Promise<string> {
  return transact(session, async (transaction) => {
    const edit = await openConsortium(transaction, consortiumId, ['id']);
    const { scenario, consortium, memberIds } = edit;
    checkWork(edit, consortium.depth, memberIds.length, ['id']);
    const id = await queueComputation(transaction, scenario, consortium, 'REQUESTED');
    await checkQueueShare(transaction);
    await recordAudit(
      transaction,
      { action: 'computeConsortium', scenarioId: scenario.id, subjectId: id },
      [],
    );
    return id;
  });
}

/** Cancelling twice is harmless, so that a client can retry. */
export function cancelComputation(session: Session, id: string): Promise<string> {
  return transact(session, async (transaction) => {
    const locked = isId(id) ? await lockComputation(transaction.tx, id) : null;
    if (!locked || !reachesScenario(transaction.caller, locked.scenario.id)) notFound(['id'], 'computation');
    const { status } = locked.computation;
    if (status === 'CANCELLED') return id;
    if (!isLive(locked.computation))
      reject(['id'], 'CONFLICT', `This computation has already ${status.toLowerCase()}.`);
    await endComputation(transaction.tx, locked.computation, { status: 'CANCELLED', error: null });
    const event = { action: 'cancelComputation', scenarioId: locked.scenario.id, subjectId: id };
    await recordAudit(transaction, event, changesBetween({ status }, { status: 'CANCELLED' }));
    return id;
  });
}
