// The process that owns a test run's PostgreSQL. It cleans up when Jest lets go of it, even by being killed.
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runMigrations } from 'bullmq';
import pg from 'pg';
import { startEmbeddedPostgres } from '../../src/platform/database/embedded-postgres.js';
import { migrate } from '../../src/platform/database/migrate.js';
import { MIGRATED_TEMPLATE, query } from './database.js';

const released = once(process, 'disconnect');
const dataDir = await mkdtemp(join(tmpdir(), 'lotshare-tests-'));
const postgres = await startEmbeddedPostgres(dataDir);
try {
  // These databases need not outlive a power cut.
  await query(postgres.url, 'ALTER SYSTEM SET fsync = off');
  await query(postgres.url, 'ALTER SYSTEM SET full_page_writes = off');
  await query(postgres.url, 'SELECT pg_reload_conf()');
  await createTemplate(postgres.url);
  if (process.connected) process.send?.(postgres.url);
  await released;
} finally {
  await postgres.stop();
  await rm(dataDir, { recursive: true });
}

async function createTemplate(server: string) {
  await query(server, `CREATE DATABASE ${MIGRATED_TEMPLATE} TEMPLATE template0`);
  const url = Object.assign(new URL(server), { pathname: MIGRATED_TEMPLATE }).href;
  await migrate(url);
  const client = new pg.Client(url);
  await client.connect();
  await runMigrations(client).finally(() => client.end());
}
