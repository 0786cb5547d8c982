import { setTimeout as sleep } from 'node:timers/promises';
import type { Job, Worker } from 'bullmq';
import { unconfinedAdmin } from '../src/access/caller.js';
import { fireSchedule } from '../src/consortia/schedules/fire-schedule.js';
import { withDeadline } from '../src/platform/deadline.js';
import { ComputationProcessor } from './computation-processor.js';
import {
  COMPUTATIONS,
  LARGE_WORK,
  SCHEDULES,
  type ComputationJob,
  type LargeJob,
  type ScheduleJob,
} from './queues.js';
import type { Runtime } from './runtime.js';

const RETRY_MS = 1_000;
/** For interrupted jobs to hand their computations back. */
const LAST_WORDS_MS = 1_500;

export interface Workers {
  /** Takes no more jobs, and interrupts those that outlast LOTSHARE_DRAIN_SECONDS. */
  drain(): Promise<void>;
}

export function startWorkers(runtime: Runtime): Workers {
  const { settings } = runtime;
  const processor = new ComputationProcessor(runtime);
  const workers = [
    startWorker<ComputationJob>(runtime, COMPUTATIONS, settings.LOTSHARE_THREADS, ({ data }) =>
      processor.start(data),
    ),
    startWorker<LargeJob>(runtime, LARGE_WORK, settings.LOTSHARE_THREADS, ({ data }) =>
      processor.continueLarge(data),
    ),
    startWorker<ScheduleJob>(runtime, SCHEDULES, 1, (job) => fire(runtime, job)),
  ];
  return {
    async drain() {
      const drainMs = settings.LOTSHARE_DRAIN_SECONDS * 1_000;
      const timer = setTimeout(() => processor.interrupt(), drainMs);
      await Promise.allSettled(
        workers.map((worker) => withDeadline(drainMs + LAST_WORDS_MS, worker.close())),
      );
      clearTimeout(timer);
      await processor.close();
    },
  };
}

function startWorker<Data>(
  runtime: Runtime,
  queue: string,
  concurrency: number,
  process: (job: Job<Data>) => Promise<void>,
): Worker<Data> {
  const { settings, logger } = runtime;
  const lockDuration = settings.LOTSHARE_JOB_LOCK_SECONDS * 1_000;
  const worker = runtime.queues.backend.worker<Data>(queue, process, {
    concurrency,
    lockDuration,
    lockRenewTime: lockDuration / 3,
    stalledInterval: lockDuration / 3,
    runRetryDelay: RETRY_MS,
    autorun: false,
  });
  worker.on('error', (err) => logger.debug({ err, queue }, 'worker error'));
  worker.on('failed', (job, err) =>
    logger.warn({ err, queue, jobId: job?.id }, 'a job was dropped, to be queued again'),
  );
  worker.on('stalled', (jobId) => logger.warn({ queue, jobId }, 'a job lost its worker, and will run again'));

  void (async () => {
    // BullMQ's loop ends on an error that it does not know as a lost connection.
    while (!worker.closing) {
      await worker
        .run()
        .catch((err: unknown) => logger.warn({ err, queue }, 'a worker stopped, and will start again'));
      await sleep(RETRY_MS, undefined, { ref: false });
    }
  })();
  return worker;
}

function fire({ database, settings }: Runtime, { data, opts, timestamp }: Job<ScheduleJob>): Promise<void> {
  const session = { database, settings, caller: unconfinedAdmin('Schedule') };
  return fireSchedule(session, data.consortiumId, data.schedule, new Date(opts.prevMillis ?? timestamp));
}
