import type pg from 'pg';
import type { Database } from '../platform/database/database.js';
import { loadMigrations } from '../platform/database/migration-files.js';
import { notify } from '../platform/database/notifications.js';
import { BackupError, damaged } from './backup-error.js';
import type { RowCounts } from './format.js';
import { inLongTransaction } from './long-transaction.js';
import { fillThroughOlderTables } from './older-tables.js';
import type { Backup, RowBatch } from './open-backup.js';
import { CACHE_TABLES, CARRIED_MARKERS, CARRIED_TABLES, columnsOf, quoted } from './tables.js';

const DATA_TABLES = CARRIED_TABLES.filter((table) => table !== 'Marker');
const DEADLOCK = '40P01';
const LOCK_ATTEMPTS = 10;

export interface RestoreOptions {
  /** Whether to delete what the database holds. */
  replace?: boolean;
  signal?: AbortSignal;
}

/** All of the backup or none of it. Unfinished computations stay as they are, for a server's sweep to take up. */
export async function restoreBackup(
  { pool, prisma }: Database,
  { header, batches }: Backup,
  { replace, signal }: RestoreOptions = {},
): Promise<RowCounts> {
  const counts: RowCounts = Object.fromEntries(CARRIED_TABLES.map((table) => [table, 0]));
  const migrations = await loadMigrations();
  const applied = migrations.filter(({ name }) => name <= header.migration);
  const later = migrations.slice(applied.length);
  await inLongTransaction(
    pool,
    'READ WRITE',
    async (client) => {
      await lockTables(client);
      if (!replace) await requireEmpty(client);
      await client.query(`TRUNCATE ${quoted(...DATA_TABLES, ...CACHE_TABLES)}`);
      await client.query(`DELETE FROM "Marker" WHERE ${CARRIED_MARKERS}`);

      const fill = async (): Promise<void> => {
        for await (const batch of batches) {
          // Where they are temporary, no other table can be found.
          if (later.length === 0 && !CARRIED_TABLES.includes(batch.table)) throw damaged();
          await insert(client, batch);
          counts[batch.table] = (counts[batch.table] ?? 0) + batch.rows.length;
        }
      };
      await (later.length > 0 ? fillThroughOlderTables(client, { applied, later }, fill) : fill());
      await advanceSequences(client);
      await client.query(`ANALYZE ${quoted(...CARRIED_TABLES)}`);
    },
    signal,
  );
  // Running servers have subscriptions and schedules to look at again. The restore stands whether or not they hear.
  await Promise.allSettled([notify(prisma, 'accessChanged'), notify(prisma, 'scheduleChanged')]);
  return counts;
}

/** A running server takes its locks in other orders, so PostgreSQL may ask this side to give way. */
async function lockTables(client: pg.ClientBase): Promise<void> {
  await client.query('SAVEPOINT unlocked');
  for (let attempt = 1; ; attempt++) {
    try {
      await client.query(`LOCK ${quoted(...CARRIED_TABLES, ...CACHE_TABLES)}`);
      break;
    } catch (error) {
      if ((error as pg.DatabaseError).code !== DEADLOCK || attempt === LOCK_ATTEMPTS) throw error;
      await client.query('ROLLBACK TO unlocked');
    }
  }
  await client.query('RELEASE unlocked');
}

async function requireEmpty(client: pg.ClientBase): Promise<void> {
  const anyRow = DATA_TABLES.map((table) => `EXISTS (SELECT FROM ${quoted(table)})`).join(' OR ');
  const { rows } = await client.query(`SELECT WHERE ${anyRow}`);
  if (rows.length > 0) {
    throw new BackupError(
      'The database already holds data. Give --replace to delete it and restore the backup.',
    );
  }
}

async function insert(client: pg.ClientBase, { table, columns, rows }: RowBatch): Promise<void> {
  const known = await columnsOf(client, table);
  const values = columns.map((name, index) => {
    const column = known.find((candidate) => candidate.name === name);
    if (!column) throw damaged();
    return `(entry ->> ${index})::${column.type}`;
  });
  await client.query(
    `INSERT INTO ${quoted(table)} (${quoted(...columns)})
     SELECT ${values.join(', ')} FROM jsonb_array_elements($1) AS entry`,
    [`[${rows.join(',')}]`],
  );
}

/** Forwards only, since a rollback does not undo it. */
async function advanceSequences(client: pg.ClientBase): Promise<void> {
  for (const table of CARRIED_TABLES) {
    for (const { name, sequence } of await columnsOf(client, table)) {
      if (sequence === null) continue;
      await client.query(
        `SELECT setval($1, GREATEST(max(${quoted(name)}), nextval($1))) FROM ${quoted(table)}`,
        [sequence],
      );
    }
  }
}
