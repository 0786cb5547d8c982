import { expect } from '@jest/globals';
import pg from 'pg';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';

const EVERY_RANGE = -1;
const WAITERS = `FROM pg_locks WHERE locktype = 'advisory' AND classid = 7 AND NOT granted
  AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

/** Keeps jobs in the middle of their work: they wait as they store a range of a cost table. */
export async function holdJobs(databaseUrl: string, rangeIndex = EVERY_RANGE) {
  const client = new pg.Client(databaseUrl).on('error', () => undefined);
  await client.connect();
  await client.query(`
    CREATE OR REPLACE FUNCTION wait_for_test() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM pg_advisory_xact_lock_shared(7, ${EVERY_RANGE}), pg_advisory_xact_lock_shared(7, NEW."rangeIndex");
      RETURN NEW;
    END $$;
    CREATE OR REPLACE TRIGGER wait_for_test BEFORE INSERT ON "CostTableChunk"
      FOR EACH ROW EXECUTE FUNCTION wait_for_test()`);
  await client.query('SELECT pg_advisory_lock(7, $1)', [rangeIndex]);

  const caught = (count = 1) =>
    eventually(async () => expect(await query(databaseUrl, `SELECT pid ${WAITERS}`)).toHaveLength(count));
  return {
    caught,
    release: () => client.end(),
    /** PostgreSQL would finish the statement of a client that has died. */
    async dropCaught() {
      await client.query(`SELECT pg_terminate_backend(pid) ${WAITERS}`);
      await caught(0);
    },
  };
}
