import { createRedisBackend, withBackend } from 'bullmq';
import { Redis } from 'ioredis';
import { bindClasses, type QueueBackend } from './backend.js';

const RECONNECT_MS = 1_000;
const PROBE_LIFE_MS = 10_000;
/** What `reconnectOnError` returns to reconnect and send the command again. */
const RESEND = 2;

export function openRedisQueue(url: string, installationId: string): QueueBackend {
  const options = { retryStrategy: () => RECONNECT_MS, maxRetriesPerRequest: null };
  // A worker's commands wait for Redis to return. A producer's fail at once, and the dispatcher repeats them.
  const producer = new Redis(url, { ...options, enableOfflineQueue: false, reconnectOnError: isDemoted });
  const consumer = new Redis(url, { ...options, reconnectOnError: (error) => isDemoted(error) && RESEND });
  const clients = [producer, consumer];
  // BullMQ's objects report the same errors.
  for (const client of clients) client.on('error', () => undefined).setMaxListeners(0);
  const prefix = `lotshare-${installationId}`;
  return {
    name: 'redis',
    ...bindClasses(
      withBackend(createRedisBackend),
      { prefix, connection: producer },
      { prefix, connection: consumer },
    ),
    // A replica, or a Redis that is out of memory, still answers reads.
    probe: () => producer.set(`${prefix}:probe`, '', 'PX', PROBE_LIFE_MS),
    // Redis caps each stream itself.
    forgetEvents: () => Promise.resolve(),
    close: () => Promise.resolve(clients.forEach((client) => client.disconnect())),
  };
}

/** After a failover the old primary keeps its connections, as a replica. Only a new one reaches its successor. */
function isDemoted({ message }: Error): boolean {
  return message.includes('READONLY');
}
