import { unconfinedAdmin } from '../src/access/caller.js';
import { forgetOldIdempotencyKeys } from '../src/access/idempotency.js';
import { refreshForModelVersion } from '../src/consortia/refresh-consortia.js';
import { applyRetention } from '../src/consortia/retention.js';
import { consortiaAsDependents } from '../src/consortia/scenario-dependents.js';
import { Chore } from '../src/platform/chore.js';
import { withDeadline } from '../src/platform/deadline.js';
import { applyDueChanges } from '../src/scenarios/apply-due-changes.js';
import { Dispatcher } from './dispatcher.js';
import { QUEUE_DEADLINE_MS } from './queues.js';
import { reconcileSchedules } from './reconcile-schedules.js';
import type { Runtime } from './runtime.js';

/** Starts the upkeep that every server and worker does. Each piece is safe to run in many processes at once. */
export function startChores(runtime: Runtime): { stop(): Promise<void> } {
  const { database, settings, logger, notifications, queues } = runtime;
  const session = {
    database,
    settings,
    caller: unconfinedAdmin('Lotshare'),
    dependents: consortiaAsDependents,
  };

  const schedules = new Chore('reconcile schedules', 10_000, logger, () =>
    withDeadline(QUEUE_DEADLINE_MS, reconcileSchedules(session, queues)),
  );
  notifications.on('scheduleChanged', () => schedules.runSoon());
  // Once at the start, and again only where an outage broke that off.
  let isRefreshed = false;
  const modelVersion = new Chore('follow the model version', 5_000, logger, async () => {
    if (!isRefreshed) await refreshForModelVersion(session);
    isRefreshed = true;
  });
  const chores = [
    modelVersion,
    new Dispatcher(runtime),
    schedules,
    new Chore('apply scheduled changes', 1_000, logger, () => applyDueChanges(session)),
    new Chore('apply retention', 60_000, logger, async () => {
      await applyRetention(database, settings);
      await forgetOldIdempotencyKeys(database);
      await queues.backend.forgetEvents();
    }),
  ];
  return { stop: async () => void (await Promise.all(chores.map((chore) => chore.stop()))) };
}
