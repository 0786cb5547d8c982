import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import type { Database } from '../platform/database/database.js';
import { loadMigrations } from '../platform/database/migration-files.js';
import {
  FORMAT,
  FORMAT_VERSION,
  totalRows,
  type Header,
  type Heading,
  type RowCounts,
  type Trailer,
} from './format.js';
import { inLongTransaction } from './long-transaction.js';
import { CARRIED_MARKERS, CARRIED_TABLES, columnsOf, quoted, type Column } from './tables.js';

/** Streams the database as it stood at one moment. Servers go on reading and writing meanwhile. */
export async function writeBackup(
  { pool }: Database,
  output: Writable,
  signal?: AbortSignal,
): Promise<RowCounts> {
  const counts: RowCounts = {};
  await inLongTransaction(
    pool,
    'ISOLATION LEVEL REPEATABLE READ READ ONLY',
    async (client) => {
      // Before the snapshot is taken, which would not protect against a restore's TRUNCATE.
      await client.query(`LOCK ${quoted(...CARRIED_TABLES)} IN ACCESS SHARE MODE`);
      await pipeline(backupText(client, counts), createGzip(), output, { signal });
    },
    signal,
  );
  return counts;
}

async function* backupText(client: pg.ClientBase, counts: RowCounts): AsyncGenerator<string> {
  const migration = (await loadMigrations()).at(-1)?.name ?? '';
  yield line({ format: FORMAT, version: FORMAT_VERSION, createdAt: new Date().toISOString(), migration });

  for (const table of CARRIED_TABLES) {
    const columns = await columnsOf(client, table);
    yield line({ table, columns: columns.map(({ name }) => name) });
    counts[table] = 0;
    for await (const rows of rowBatches(client, table, columns)) {
      counts[table] += rows.length;
      yield `${rows.join('\n')}\n`;
    }
  }
  yield line({ rowCount: totalRows(counts) });
}

async function* rowBatches(
  client: pg.ClientBase,
  table: string,
  columns: Column[],
): AsyncGenerator<string[]> {
  const values = columns.map(({ name }) => `${quoted(name)}::text`).join(', ');
  await client.query(`DECLARE backup_rows NO SCROLL CURSOR FOR
    SELECT to_json(ARRAY[${values}])::text AS line FROM ${quoted(table)}
    WHERE ${table === 'Marker' ? CARRIED_MARKERS : 'true'}`);
  for (;;) {
    const { rows } = await client.query<{ line: string }>(`FETCH ${batchSize(columns)} FROM backup_rows`);
    if (rows.length === 0) break;
    yield rows.map((row) => row.line);
  }
  await client.query('CLOSE backup_rows');
}

/** One row of bytes or JSON can hold megabytes. */
function batchSize(columns: Column[]): number {
  const types = columns.map(({ type }) => type);
  if (types.includes('bytea')) return 1;
  return types.includes('jsonb') ? 20 : 5_000;
}

function line(value: Header | Heading | Trailer): string {
  return `${JSON.stringify(value)}\n`;
}
