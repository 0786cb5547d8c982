// A backup from an earlier release has that release's tables. They are built again as temporary ones, filled,
// brought up to date by the same migrations as a database is, and then copied over.
import type pg from 'pg';
import type { Migration } from '../platform/database/migration-files.js';
import { CARRIED_MARKERS, CARRIED_TABLES, columnsOf, quoted } from './tables.js';

/** `fill` inserts rows by plain table names. The temporary tables go when the connection closes. */
export async function fillThroughOlderTables(
  client: pg.ClientBase,
  migrations: { readonly applied: readonly Migration[]; readonly later: readonly Migration[] },
  fill: () => Promise<void>,
): Promise<void> {
  const { rows } = await client.query<{ search_path: string }>('SHOW search_path');
  const lookIn = (path: string) => client.query(`SELECT set_config('search_path', $1, true)`, [path]);

  await lookIn('pg_temp');
  for (const migration of migrations.applied) await run(client, migration);
  await fill();
  // A table with a check still pending cannot be altered.
  await client.query('SET CONSTRAINTS ALL IMMEDIATE');
  for (const migration of migrations.later) await run(client, migration);

  await lookIn(`${rows[0].search_path}, pg_temp`);
  for (const table of CARRIED_TABLES) {
    const columns = await columnsOf(client, table);
    // By way of text, since each side has enum types of its own.
    await client.query(
      `INSERT INTO ${quoted(table)} (${quoted(...columns.map(({ name }) => name))})
       SELECT ${columns.map(({ name, type }) => `${quoted(name)}::text::${type}`).join()}
       FROM pg_temp.${quoted(table)} WHERE ${table === 'Marker' ? CARRIED_MARKERS : 'true'}`,
    );
  }
}

/** A temporary table is never logged, and PostgreSQL refuses to be told so. */
async function run(client: pg.ClientBase, { script }: Migration): Promise<void> {
  await client.query(script.replace(/^ALTER TABLE "\w+" SET UNLOGGED;$/gm, ''));
}
