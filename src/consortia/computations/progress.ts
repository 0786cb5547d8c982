import type { Database } from '../../platform/database/database.js';
import { notifyOfRow } from '../../platform/notifications.js';
import type { Attempt } from './computation-state.js';

/** Only a finished computation is at 1. */
const MOST_WHILE_RUNNING = 0.99;

// One statement, since every range and heartbeat runs it. Progress need not outlast a crash, so it waits for no disk.
const REPORT = `
  WITH advanced AS (
    UPDATE "Computation" SET progress = $3 WHERE id = $1 AND status = 'RUNNING' AND attempts = $2 AND progress < $3
    RETURNING ${notifyOfRow('computationChanged', '"consortiumId"', 'id')})
  SELECT set_config('synchronous_commit', 'off', true) FROM "Computation"
  WHERE id = $1 AND status = 'RUNNING' AND attempts = $2`;

/** Records progress, which never falls. False where the attempt should stop: it was cancelled, deleted or replaced. */
export async function reportProgress(
  { pool }: Database,
  { computationId, attempt }: Attempt,
  done: number,
): Promise<boolean> {
  const progress = Math.min(Math.floor(done * 1000) / 1000, MOST_WHILE_RUNNING);
  const { rows } = await pool.query({ name: 'progress', text: REPORT }, [computationId, attempt, progress]);
  return rows.length > 0;
}
