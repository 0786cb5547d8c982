// The process that owns a test run's PostgreSQL. It cleans up when Jest lets go of it, even by being killed.
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../src/platform/database/embedded-postgres.js';
import { query } from './database.js';

const released = once(process, 'disconnect');
const dataDir = await mkdtemp(join(tmpdir(), 'lotshare-tests-'));
const postgres = await startEmbeddedPostgres(dataDir);
try {
  // These databases need not outlive a power cut.
  await query(postgres.url, 'ALTER SYSTEM SET fsync = off');
  await query(postgres.url, 'SELECT pg_reload_conf()');
  if (process.connected) process.send?.(postgres.url);
  await released;
} finally {
  await postgres.stop();
  await rm(dataDir, { recursive: true });
}
