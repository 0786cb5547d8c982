import pg from 'pg';
import { DEFAULT_SCHEMA } from './session.js';

/**
 * The requested schema, created if it is missing. Release 0.1 ignored `?schema=`, so where Lotshare's tables stand
 * in public and the requested schema holds no data, public is kept.
 */
export async function chooseSchema(client: pg.ClientBase, requested: string): Promise<string> {
  if (requested === DEFAULT_SCHEMA) return requested;
  if ((await hasTables(client, DEFAULT_SCHEMA)) && !(await hasData(client, requested))) return DEFAULT_SCHEMA;
  if (requested.includes('"') || Buffer.byteLength(requested) > 63)
    throw new Error('the name in ?schema= must have at most 63 bytes, and no double quote.');
  await createSchema(client, requested);
  return requested;
}

/** Looks first, since even CREATE SCHEMA IF NOT EXISTS needs the right to create one. */
export async function createSchema(client: pg.ClientBase, schema: string): Promise<void> {
  const { rowCount } = await client.query('SELECT FROM pg_namespace WHERE nspname = $1', [schema]);
  if (rowCount) return;
  const name = pg.escapeIdentifier(schema);
  await client.query(`CREATE SCHEMA IF NOT EXISTS ${name}`).catch((error: pg.DatabaseError) => {
    if (error.code !== '42501') throw error;
    const user = pg.escapeIdentifier((client as pg.Client).user ?? '');
    throw new Error(
      `the user ${user} has no right to create the schema ${name}. Grant it CREATE on the database, or have an administrator run: CREATE SCHEMA ${name} AUTHORIZATION ${user}`,
    );
  });
}

/** Tables that this user may not read belong to another installation. */
async function hasTables(client: pg.ClientBase, schema: string): Promise<boolean> {
  const { rowCount } = await client.query(
    `SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
     WHERE nspname = $1 AND relname IN ('Scenario', 'Consortium', 'ApiKey') AND has_table_privilege(c.oid, 'SELECT')`,
    [schema],
  );
  return rowCount === 3;
}

async function hasData(client: pg.ClientBase, schema: string): Promise<boolean> {
  if (!(await hasTables(client, schema))) return false;
  const name = pg.escapeIdentifier(schema);
  const { rowCount } = await client.query(
    `SELECT FROM ${name}."Scenario" UNION ALL SELECT FROM ${name}."ApiKey" LIMIT 1`,
  );
  return rowCount === 1;
}
