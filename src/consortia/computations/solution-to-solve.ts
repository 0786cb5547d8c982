import type { Database } from '../../platform/database/database.js';
import type { Solution } from '../../platform/database/generated/client.js';
import type { Attempt } from './computation-state.js';

export type SolutionToSolve = Pick<Solution, 'id' | 'firmCount' | 'periodCount' | 'isExhaustive' | 'inputs'>;

/** Every range of a flow makes this read, so it skips Prisma's planning. */
const OF_ATTEMPT = {
  name: 'solution to solve',
  text: `SELECT s.id, "firmCount", "periodCount", "isExhaustive", inputs
    FROM "Computation" c JOIN "Solution" s ON s.id = c."solutionId"
    WHERE c.id = $1 AND status = 'RUNNING' AND attempts = $2`,
};

/** Null where the attempt was cancelled, deleted or replaced. */
export async function solutionToSolve(
  { pool }: Database,
  { computationId, attempt }: Attempt,
): Promise<SolutionToSolve | null> {
  return (await pool.query<SolutionToSolve>(OF_ATTEMPT, [computationId, attempt])).rows[0] ?? null;
}
