import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../src/platform/database/embedded-postgres.js';
import { migrate } from '../../src/platform/database/migrate.js';
import type { Migration } from '../../src/platform/database/migration-files.js';
import { schemaDiff } from './schema-diff.js';

/** Applies the migrations to a scratch database, and returns the SQL that it still lacks, if any. */
export async function missingSql(migrations: Migration[], schemaFile: string): Promise<string | null> {
  const schema = await readFile(schemaFile, 'utf8');
  const dataDir = await mkdtemp(join(tmpdir(), 'lotshare-migrations-'));
  const postgres = await startEmbeddedPostgres(dataDir);
  try {
    await migrate(postgres.url, migrations);
    return await schemaDiff(postgres.url, schema);
  } finally {
    await postgres.stop();
    await rm(dataDir, { recursive: true });
  }
}
