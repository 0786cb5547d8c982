import type pg from 'pg';
import { Queues } from '../../../jobs/queues.js';
import type { Runtime } from '../../../jobs/runtime.js';
import { Authenticator } from '../../access/authenticator.js';
import type { Operations } from '../../http/operations.js';
import { shareConnections } from '../../platform/database/connections.js';
import { withDeadline } from '../../platform/deadline.js';
import { claimInstallation, loadInstallationId } from '../../platform/database/installation.js';
import type { Logger } from '../../platform/logger.js';
import { createMetrics } from '../../platform/monitoring/metrics.js';
import { Notifications } from '../../platform/database/notifications.js';
import { openPostgresQueue } from '../../platform/queue/postgres.js';
import { openRedisQueue } from '../../platform/queue/redis.js';
import type { Settings } from '../../platform/settings.js';
import type { Lifetime } from './lifetime.js';
import { openDatabase } from './open-database.js';

const CLOSE_MS = 1_000;

/** Opens the database and the queue, which a server and a worker both need. */
export async function openRuntime(
  settings: Settings,
  logger: Logger,
  { onEnd, stopping }: Lifetime,
  embedded: 'own' | 'join',
): Promise<Runtime & Operations> {
  const connections = shareConnections(settings);
  const { database, close } = await openDatabase(settings, {
    embedded,
    poolSize: connections.main,
    warn: (message) => logger.warn(message),
    onError: (err) => logger.debug({ err }, 'lost a database connection'),
  });
  onEnd(closeWithin(CLOSE_MS, database.pool, close));
  await claimInstallation(database);
  const notifications = new Notifications(database, logger);
  onEnd(() => withDeadline(CLOSE_MS, notifications.close()));
  await notifications.listen();
  const backend = settings.REDIS_URL
    ? openRedisQueue(settings.REDIS_URL, await loadInstallationId(database))
    : await openPostgresQueue(database, connections.queue);
  const queues = await Queues.open(backend, logger);
  onEnd(() => queues.close());

  const probes = {
    process: () => (stopping.aborted ? Promise.reject(new Error('It is stopping.')) : Promise.resolve()),
    database: () => database.pool.query('SELECT 1'),
    queue: () => backend.probe(),
  };
  return {
    settings,
    logger,
    database,
    notifications,
    queues,
    probes,
    metrics: createMetrics(database),
    authenticator: new Authenticator(database, settings),
  };
}

/** A pool waits for ever for a statement that is stuck, so its connection is cut, which rolls it back. */
function closeWithin(ms: number, pool: pg.Pool, close: () => Promise<void>): () => Promise<void> {
  const inUse = new Set<pg.PoolClient>();
  pool.on('acquire', (client) => inUse.add(client)).on('release', (_, client) => inUse.delete(client));
  return () => {
    const timer = setInterval(() => inUse.forEach((client) => void client.end()), ms);
    return close().finally(() => clearInterval(timer));
  };
}
