import type { Settings } from '../settings.js';

/** On the PostgreSQL queue, each of a process's BullMQ workers keeps a connection to listen on. */
const QUEUE_WORKERS = 3;
const NOTIFICATIONS = 1;

/** The sizes of a process's pools, which add up to LOTSHARE_DATABASE_CONNECTIONS. */
export function shareConnections({
  LOTSHARE_DATABASE_CONNECTIONS: total,
  REDIS_URL,
}: Settings): Record<'main' | 'queue' | 'largeBodies', number> {
  const tenth = Math.max(1, Math.floor(total / 10));
  const queue = REDIS_URL ? 0 : QUEUE_WORKERS + tenth;
  return { main: total - NOTIFICATIONS - queue - tenth, queue, largeBodies: tenth };
}
