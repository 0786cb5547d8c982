import { randomBytes } from 'node:crypto';
import {
  createPostgresBackend,
  createRedisBackend,
  withBackend,
  type BackendClasses,
  type FlowProducer,
  type IQueueBackend,
  type Processor,
  type Queue,
  type Worker,
  type WorkerOptions,
} from 'bullmq';
import { Redis } from 'ioredis';
import type { Database } from './database/database.js';
import type { Settings } from './settings.js';

const RECONNECT_MS = 1_000;
const LONGEST_WAIT_SECONDS = 5;

/** BullMQ's classes, bound to PostgreSQL or to Redis. */
export interface QueueBackend {
  readonly name: 'postgresql' | 'redis';
  queue<Data>(name: string): Queue<Data>;
  flowProducer(): FlowProducer;
  worker<Data>(
    name: string,
    processor: Processor<Data>,
    options: Omit<WorkerOptions, 'connection'>,
  ): Worker<Data>;
  /** Nothing reads BullMQ's log of events. */
  forgetEvents(): Promise<void>;
  close(): void;
}

export async function openQueueBackend(settings: Settings, database: Database): Promise<QueueBackend> {
  if (!settings.REDIS_URL) {
    const connection = {
      connectionString: database.url,
      migrate: true,
      max: 3,
      connectionTimeoutMillis: 5_000,
    };
    return {
      name: 'postgresql',
      ...bind(withBackend(createPostgresBackend), { connection }),
      // BullMQ trims a queue only when it draws every 256th event, which under a steady schedule may be never.
      forgetEvents: async () => void (await database.pool.query('DELETE FROM bullmq.event')),
      close: () => undefined,
    };
  }
  const options = { retryStrategy: () => RECONNECT_MS, maxRetriesPerRequest: null };
  // A worker's commands wait for Redis to return. A producer's fail at once, and the sweep repeats them.
  const producer = new Redis(settings.REDIS_URL, { ...options, enableOfflineQueue: false });
  const consumer = new Redis(settings.REDIS_URL, options);
  const clients = [producer, consumer];
  // BullMQ's objects report the same errors.
  for (const client of clients) client.on('error', () => undefined).setMaxListeners(0);
  const prefix = `lotshare-${await installationId(database)}`;
  return {
    name: 'redis',
    ...bind(
      withBackend(createRedisBackend),
      { prefix, connection: producer },
      { prefix, connection: consumer },
    ),
    // Redis caps each stream itself.
    forgetEvents: () => Promise.resolve(),
    close: () => clients.forEach((client) => client.disconnect()),
  };
}

/** The casts drop the backend from BullMQ's types: only the methods that both backends have are used. */
function bind<Backend extends IQueueBackend, Connection>(
  classes: BackendClasses<Backend, Connection>,
  producing: { connection: NoInfer<Connection>; prefix?: string },
  consuming = producing,
): Pick<QueueBackend, 'queue' | 'flowProducer' | 'worker'> {
  return {
    queue: <Data>(name: string) => new classes.Queue(name, producing) as unknown as Queue<Data>,
    flowProducer: () => new classes.FlowProducer(producing) as unknown as FlowProducer,
    worker<Data>(name: string, processor: Processor<Data>, options: object) {
      const worker = new classes.Worker<Data>(name, processor, { ...options, ...consuming });
      // On PostgreSQL, one failed look at the queue after an outage would leave it asleep for an hour.
      Object.defineProperty(worker, 'maximumBlockTimeout', { value: LONGEST_WAIT_SECONDS });
      return worker as unknown as Worker<Data>;
    },
  };
}

/** Keeps apart the jobs of two databases that share one Redis. */
async function installationId({ prisma }: Database): Promise<string> {
  const name = 'installation';
  await prisma.marker.createMany({
    data: { name, value: randomBytes(6).toString('hex') },
    skipDuplicates: true,
  });
  return (await prisma.marker.findUniqueOrThrow({ where: { name } })).value;
}
