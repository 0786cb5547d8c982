import { Queues } from '../../jobs/queues.js';
import type { Runtime } from '../../jobs/runtime.js';
import { Gate } from '../access/gate.js';
import type { Operations } from '../http/operations.js';
import type { Logger } from '../platform/logger.js';
import { createMetrics } from '../platform/metrics.js';
import { Notifications } from '../platform/notifications.js';
import { openQueueBackend } from '../platform/queue-backend.js';
import type { Settings } from '../platform/settings.js';
import type { Lifetime } from './lifetime.js';
import { openDatabase } from './open-database.js';

/** Opens the database and the queue, which a server and a worker both need. */
export async function openRuntime(
  settings: Settings,
  logger: Logger,
  { onEnd, stopping }: Lifetime,
  embedded: 'own' | 'join',
): Promise<Runtime & Operations> {
  const { database, close } = await openDatabase(settings, {
    embedded,
    onError: (err) => logger.debug({ err }, 'lost a database connection'),
  });
  onEnd(close);
  const notifications = new Notifications(database.url, logger);
  onEnd(() => notifications.close());
  await notifications.listen();
  const queues = await Queues.open(await openQueueBackend(settings, database), logger);
  onEnd(() => queues.close());

  const probes = {
    process: () => (stopping.aborted ? Promise.reject(new Error('It is stopping.')) : Promise.resolve()),
    database: () => database.pool.query('SELECT 1'),
    queue: () => queues.ping(),
  };
  return {
    settings,
    logger,
    database,
    notifications,
    queues,
    probes,
    metrics: createMetrics(database),
    gate: new Gate(database, settings),
  };
}
