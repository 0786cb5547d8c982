import {
  assertSchemaCompatibility,
  createPostgresBackend,
  LATEST_SCHEMA_VERSION,
  runMigrations,
  withBackend,
  type PgQueryable,
} from 'bullmq';
import type pg from 'pg';
import { createSchema } from '../database/choose-schema.js';
import type { Database } from '../database/database.js';
import { Pool } from '../database/pool.js';
import { DEFAULT_SCHEMA } from '../database/session.js';
import { StartupError } from '../startup-error.js';
import { bindClasses, type QueueBackend } from './backend.js';

export async function openPostgresQueue(database: Database, size: number): Promise<QueueBackend> {
  const schema = queueSchema(database.schema);
  await migrateQueue(database.pool, schema);
  // Left to itself, BullMQ would open a pool for each queue and worker.
  const pool = new Pool(database.url, { schema, size }).setMaxListeners(0);
  const createBackend: typeof createPostgresBackend = (...given) => {
    const backend = createPostgresBackend(...given);
    // With a pool that is not its own, BullMQ takes no schema, and would look for its migrations in "bullmq".
    Object.assign(backend.connection, { schema });
    return backend;
  };
  return {
    name: 'postgresql',
    ...bindClasses(withBackend(createBackend), { connection: pool }),
    probe: () => pool.query('SELECT FROM job LIMIT 1'),
    // BullMQ trims a queue only when it draws every 256th event, which under a steady schedule may be never.
    forgetEvents: async () => void (await pool.query('DELETE FROM event')),
    close: () => pool.end(),
  };
}

/** Installations in different schemas of one database each need a queue of their own. */
function queueSchema(schema: string): string {
  return schema === DEFAULT_SCHEMA ? 'bullmq' : `bullmq_${schema.replace(/\W/g, '_')}`.slice(0, 63);
}

async function migrateQueue(pool: pg.Pool, schema: string): Promise<void> {
  const client = await pool.connect();
  try {
    // A user who may not change tables can still start where nothing is pending.
    if ((await assertSchemaCompatibility(client, schema).catch(() => 0)) >= LATEST_SCHEMA_VERSION) return;
    await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [`migrate ${schema}`]);
    await createSchema(client, schema);
    // BullMQ's own CREATE SCHEMA needs the right to create one even where it exists.
    const query = (text: string, values?: unknown[]) =>
      client.query(text.startsWith('CREATE SCHEMA') ? '' : text, values);
    await runMigrations({ query } as PgQueryable, schema);
  } catch (error) {
    throw new StartupError(`Cannot set up the queue in PostgreSQL: ${(error as Error).message}`);
  } finally {
    // Closing the connection releases the lock.
    await (client as unknown as pg.Client).end();
    client.release(true);
  }
}
