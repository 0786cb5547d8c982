import type { JobSchedulerJson } from 'bullmq';
import { scheduleOf, type Schedule } from '../src/consortia/schedules/schedule.js';
import { DISPOSABLE, type Queues } from './queues.js';
import type { Runtime } from './runtime.js';

const OVERDUE_MS = 10_000;

/** Makes BullMQ's job schedulers match the consortia's schedules, which are the truth. */
export async function reconcileSchedules({ database, queues }: Runtime): Promise<void> {
  // Read first: a scheduler that is added meanwhile is then not mistaken for a leftover.
  const schedulers = new Map(
    (await queues.schedules.getJobSchedulers()).map((scheduler) => [scheduler.key, scheduler]),
  );
  const consortia = await database.prisma.consortium.findMany({
    where: { cron: { not: null } },
    select: { id: true, cron: true, timeZone: true },
  });
  for (const consortium of consortia) {
    const { id } = consortium;
    const schedule = scheduleOf(consortium)!;
    const scheduler = schedulers.get(id);
    schedulers.delete(id);
    if (scheduler && (await isInOrder(queues, scheduler, schedule))) continue;
    await queues.schedules.upsertJobScheduler(
      id,
      { pattern: schedule.cron, tz: schedule.timeZone },
      {
        name: 'fire',
        data: { consortiumId: id, schedule },
        opts: { ...DISPOSABLE, attempts: 10, backoff: 3_000 },
      },
    );
  }
  for (const id of schedulers.keys()) await queues.schedules.removeJobScheduler(id);
}

/** Each job adds its successor, so an outage at that moment can end the chain. */
async function isInOrder(
  queues: Queues,
  { key, pattern, tz, next }: JobSchedulerJson,
  schedule: Schedule,
): Promise<boolean> {
  if (pattern !== schedule.cron || tz !== schedule.timeZone || !next) return false;
  return (
    next > Date.now() - OVERDUE_MS ||
    (await queues.schedules.getJobState(`repeat:${key}:${next}`)) !== 'unknown'
  );
}
