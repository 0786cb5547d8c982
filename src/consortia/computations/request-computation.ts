import { changesBetween, recordAudit } from '../../access/audit.js';
import { reachesScenario } from '../../access/scope.js';
import { transact, type Session } from '../../access/session.js';
import { isId } from '../../platform/ids.js';
import { reject } from '../../platform/user-error.js';
import { notFound } from '../../scenarios/lock-scenario.js';
import { openConsortium } from '../open-consortium.js';
import { endComputation, isLive, lockComputation } from './computation-state.js';
import { checkQueueShare, workFault } from './limits.js';
import { queueComputation } from './queue-computation.js';

export function computeConsortium(session: Session, consortiumId: string): Promise<string> {
  return transact(session, async (unit) => {
    const { scenario, consortium, memberIds, periods } = await openConsortium(unit, consortiumId, ['id']);
    const tooMuchWork = workFault(unit.settings, consortium.depth, memberIds.length, periods.length);
    if (tooMuchWork) reject(['id'], 'LIMIT_EXCEEDED', tooMuchWork);
    const id = await queueComputation(unit, scenario, consortium, 'REQUESTED');
    await checkQueueShare(unit);
    await recordAudit(unit, { action: 'computeConsortium', scenarioId: scenario.id, subjectId: id }, []);
    return id;
  });
}

/** Cancelling twice is harmless, so that a client can retry. */
export function cancelComputation(session: Session, id: string): Promise<string> {
  return transact(session, async (unit) => {
    const locked = isId(id) ? await lockComputation(unit.tx, id) : null;
    if (!locked || !reachesScenario(unit.caller, locked.scenario.id)) notFound(['id'], 'computation');
    const { status } = locked.computation;
    if (status === 'CANCELLED') return id;
    if (!isLive(locked.computation))
      reject(['id'], 'CONFLICT', `This computation has already ${status.toLowerCase()}.`);
    await endComputation(unit.tx, locked.computation, { status: 'CANCELLED', error: null });
    const subject = { action: 'cancelComputation', scenarioId: locked.scenario.id, subjectId: id };
    await recordAudit(unit, subject, changesBetween({ status }, { status: 'CANCELLED' }));
    return id;
  });
}
