import type { Session } from '../../access/session.js';
import { transact } from '../../platform/database/transactions.js';
import { lockScenario } from '../../scenarios/lock-scenario.js';
import { queueComputation } from '../computations/computation-state.js';
import type { Schedule } from './schedule.js';

/** Queues the run that a schedule has for `time`, unless it was queued before or the schedule has changed since. */
export function fireSchedule(session: Session, id: string, schedule: Schedule, time: Date): Promise<void> {
  return transact(session, async (transaction) => {
    const owner = await transaction.tx.consortium.findUnique({ where: { id }, select: { scenarioId: true } });
    const scenario = owner && (await lockScenario(transaction.tx, owner.scenarioId));
    if (!scenario) return;
    const [consortium] = await transaction.tx.consortium.updateManyAndReturn({
      where: { id, ...schedule, OR: [{ lastScheduledFor: null }, { lastScheduledFor: { lt: time } }] },
      // A late run stands for all that were missed.
      data: { lastScheduledFor: new Date(Math.max(time.getTime(), Date.now())) },
    });
    if (consortium) await queueComputation(transaction, scenario, consortium, 'SCHEDULE');
  });
}
