import type { JobSchedulerJson } from 'bullmq';
import type { Session } from '../src/access/session.js';
import { fireSchedule } from '../src/consortia/schedules/fire-schedule.js';
import { nextRun, scheduleOf, type Schedule } from '../src/consortia/schedules/schedule.js';
import type { Consortium } from '../src/platform/database/generated/client.js';
import { DISPOSABLE, type Queues } from './queues.js';

const OVERDUE_MS = 10_000;

type Scheduled = Pick<Consortium, 'id' | 'cron' | 'timeZone' | 'lastScheduledFor'>;

/** Makes BullMQ's job schedulers match the consortia's schedules, which are the truth, and makes up for lost runs. */
export async function reconcileSchedules(session: Session, queues: Queues): Promise<void> {
  // Read first: a scheduler that is added meanwhile is then not mistaken for a leftover.
  const schedulers = new Map(
    (await queues.schedules.getJobSchedulers()).map((scheduler) => [scheduler.key, scheduler]),
  );
  const consortia = await session.database.prisma.consortium.findMany({
    where: { OR: [{ cron: { not: null } }, { lastScheduledFor: { not: null } }] },
    select: { id: true, cron: true, timeZone: true, lastScheduledFor: true },
  });
  const failures: unknown[] = [];
  for (const consortium of consortia) {
    // One schedule's trouble must not hold up the others.
    await reconcile(session, queues, consortium, schedulers.get(consortium.id)).catch((error) =>
      failures.push(error),
    );
    if (consortium.cron) schedulers.delete(consortium.id);
  }
  for (const id of schedulers.keys()) await queues.schedules.removeJobScheduler(id);
  if (failures.length > 0) throw failures[0];
}

async function reconcile(
  session: Session,
  queues: Queues,
  consortium: Scheduled,
  scheduler: JobSchedulerJson | undefined,
): Promise<void> {
  const { id, cron, timeZone, lastScheduledFor } = consortium;
  const schedule = scheduleOf(consortium);
  const isChanged = scheduler !== undefined && (scheduler.pattern !== cron || scheduler.tz !== timeZone);
  if (!schedule || !lastScheduledFor || isChanged) {
    // A new schedule owes nothing for the time before it.
    await session.database.prisma.consortium.updateMany({
      where: { id, cron, timeZone, lastScheduledFor },
      data: { lastScheduledFor: schedule && new Date() },
    });
  } else {
    const owed = nextRun(schedule, lastScheduledFor);
    if (isOverdue(owed.getTime())) await fireSchedule(session, id, schedule, owed);
  }
  if (schedule && (!scheduler || isChanged || (await hasStopped(queues, scheduler))))
    await setScheduler(queues, id, schedule);
}

async function setScheduler(queues: Queues, consortiumId: string, schedule: Schedule): Promise<void> {
  await queues.schedules.upsertJobScheduler(
    consortiumId,
    { pattern: schedule.cron, tz: schedule.timeZone },
    { name: 'fire', data: { consortiumId, schedule }, opts: DISPOSABLE },
  );
}

/** Each job adds its successor, so an outage at that moment can end the chain. */
async function hasStopped(queues: Queues, { key, next }: JobSchedulerJson): Promise<boolean> {
  if (!next) return true;
  return isOverdue(next) && (await queues.schedules.getJobState(`repeat:${key}:${next}`)) === 'unknown';
}

function isOverdue(time: number): boolean {
  return time < Date.now() - OVERDUE_MS;
}
