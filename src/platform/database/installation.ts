// An installation's id keeps its jobs apart from those of other databases on the same Redis. A copy of the database
// brings the id along, so the id also records where it was made, and the first process elsewhere replaces it.
import { randomBytes } from 'node:crypto';
import pg from 'pg';
import type { Database } from './database.js';
import { connectionConfig } from './session.js';
import { hashOf } from '../ids.js';

const MARKER = 'installation';

/** The key of an advisory lock that every running server and worker shares. */
export const PRESENCE_LOCK = `hashtextextended('Lotshare runs in ' || current_schema(), 0)`;

/**
 * Run it before taking the presence lock, and `loadInstallationId` after. The id is never replaced while a process
 * holds that lock, so processes that reach one database by different addresses agree on it. No job is lost with an
 * old id, since the queue is rebuilt from the database.
 */
export async function claimInstallation(database: Database): Promise<void> {
  const place = await placeOf(database);
  await database.pool.query(
    `INSERT INTO "Marker" (name, value) VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET value = excluded.value
     WHERE NOT starts_with("Marker".value, $3) AND pg_try_advisory_xact_lock(${PRESENCE_LOCK})`,
    [MARKER, `${place}-${randomBytes(6).toString('hex')}`, place],
  );
}

export async function loadInstallationId({ prisma }: Database): Promise<string> {
  return (await prisma.marker.findUniqueOrThrow({ where: { name: MARKER } })).value;
}

/** A restored dump differs in its server's or its database's number, and a copied disk in its address. */
async function placeOf({ pool, url, schema }: Database): Promise<string> {
  const { host, port } = new pg.Client(connectionConfig(url));
  const { rows } = await pool.query('SELECT oid FROM pg_database WHERE datname = current_database()');
  const server = await pool.query('SELECT system_identifier FROM pg_control_system()').then(
    (result) => result.rows as unknown,
    // Some hosts withhold this function.
    (error: pg.DatabaseError) => {
      if (error.code !== '42501' && error.code !== '42883') throw error;
    },
  );
  return hashOf(host, port, server, rows, schema).slice(0, 12);
}
