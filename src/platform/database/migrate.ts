import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { StartupError } from '../startup-error.js';
import { chooseSchema } from './choose-schema.js';
import { loadMigrations, type Migration } from './migration-files.js';
import { connectionConfig, prepareSession, requestedSchema } from './session.js';

/** The lock and the table are those of `prisma migrate deploy`, so either can follow the other. */
const MIGRATION_LOCK = 72707369;
const HISTORY_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

const OLDEST_POSTGRES = 13;

/** Node's codes for a certificate that it cannot trace to an authority, or that names another host. */
const UNTRUSTED_CERTIFICATE =
  /SELF_SIGNED_CERT|^UNABLE_TO_(VERIFY|GET_ISSUER)|^ERR_TLS_CERT_ALTNAME_INVALID$/;
const CERTIFICATE_REMEDY =
  'In DATABASE_URL, use sslmode=verify-full&sslrootcert=FILE with the certificate of its authority, or sslmode=no-verify to encrypt without checking who answers.';

interface HistoryRow {
  name: string;
  checksum: string;
  isFinished: boolean;
}

/** Brings the database up to this release, under a lock, and gives the schema in which the tables stand. */
export async function migrate(url: string, migrations?: Migration[]): Promise<string> {
  migrations ??= await loadMigrations();
  const client = createClient(url);
  // Named without its user and password.
  const database = `database "${client.database}" at ${client.host}:${client.port}`;
  let step = 'connect to';
  try {
    await client.connect();
    step = 'migrate';
    await checkServer(client);
    // Held until the session ends.
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    const schema = await chooseSchema(client, requestedSchema(url));
    await prepareSession(client, schema);
    for (const migration of pending(migrations, await loadHistory(client))) {
      step = `apply ${migration.name} to`;
      await apply(client, migration);
    }
    return schema;
  } catch (error) {
    // Where a host name has several addresses, the error has a code and no message.
    const { message, code } = error as NodeJS.ErrnoException;
    const reason = UNTRUSTED_CERTIFICATE.test(code ?? '') ? `${message}. ${CERTIFICATE_REMEDY}` : message;
    throw new StartupError(`Cannot ${step} the ${database}: ${reason || code}`);
  } finally {
    // This also rolls back a migration that failed.
    await client.end();
  }
}

function createClient(url: string): pg.Client {
  try {
    // A lost connection also fails the query under way, which reports it.
    return new pg.Client(connectionConfig(url)).on('error', () => undefined);
  } catch (error) {
    throw new StartupError(`DATABASE_URL cannot be used: ${(error as Error).message}`);
  }
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ encoding: string; version: number }>(
    `SELECT current_setting('server_encoding') AS encoding, current_setting('server_version_num')::int / 10000 AS version`,
  );
  const [{ encoding, version }] = rows;
  if (version < OLDEST_POSTGRES)
    throw new Error(`it runs PostgreSQL ${version}, and Lotshare needs ${OLDEST_POSTGRES} or newer.`);
  if (encoding !== 'UTF8') throw new Error(`its encoding is ${encoding}, and Lotshare needs UTF8.`);
}

async function loadHistory(client: pg.Client): Promise<HistoryRow[]> {
  // Asked first, because even CREATE TABLE IF NOT EXISTS needs the right to create.
  const table = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (table.rowCount === 0) return [];
  const { rows } = await client.query<HistoryRow>(`
    SELECT migration_name AS name, checksum, finished_at IS NOT NULL AS "isFinished"
    FROM _prisma_migrations WHERE rolled_back_at IS NULL ORDER BY migration_name`);
  return rows;
}

function pending(migrations: Migration[], history: HistoryRow[]): Migration[] {
  for (const { name, checksum, isFinished } of history) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known) {
      throw new Error(
        `it has migration ${name}, from a newer release of Lotshare or from another application.`,
      );
    }
    if (known.checksum !== checksum) throw new Error(`migration ${name} was edited after it was applied.`);
    if (!isFinished) throw new Error(`migration ${name} was left unfinished: see "prisma migrate resolve".`);
  }
  return migrations.filter(({ name }) => !history.some((row) => row.name === name));
}

async function apply(client: pg.Client, { name, script, checksum }: Migration): Promise<void> {
  await client.query('BEGIN');
  await client.query(HISTORY_TABLE);
  await client.query(script);
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), checksum, name],
  );
  await client.query('COMMIT');
}
