import type { Database } from '../../platform/database/database.js';
import { endComputation, isLive, lockComputation, type Attempt } from './computation-state.js';

export const MAX_ATTEMPTS = 4;
const RETRY_STEP_MS = 500;

/** Every member can read these, so they hold nothing from the error itself. */
export const GAVE_UP = {
  interrupted: `Its worker stopped ${MAX_ATTEMPTS} times before it could finish. It may have run out of memory: give it more, or choose the depth FAST.`,
  failed: `It failed ${MAX_ATTEMPTS} times with an internal error. The worker's log has the cause, under this computation's id.`,
};

/** Puts off the next try, or gives up. The attempt is null where the failure came before one was counted. */
export function recordFailure({ prisma }: Database, id: string, attempt: number | null): Promise<void> {
  return prisma.$transaction(async (tx) => {
    const computation = (await lockComputation(tx, id))?.computation;
    if (!computation || !isLive(computation) || (attempt !== null && attempt !== computation.attempts))
      return;
    const attempts = attempt ?? computation.attempts + 1;
    await tx.computation.updateMany({
      where: { id },
      data: { attempts, notBefore: new Date(Date.now() + attempts * RETRY_STEP_MS) },
    });
    if (attempts >= MAX_ATTEMPTS)
      await endComputation(tx, computation, { status: 'FAILED', error: GAVE_UP.failed });
  });
}

/** A worker that is told to stop has not failed, so its try is not counted. */
export async function returnAttempt(
  { prisma }: Database,
  { computationId, attempt }: Attempt,
): Promise<void> {
  await prisma.computation.updateMany({
    where: { id: computationId, status: 'RUNNING', attempts: attempt },
    data: { attempts: attempt - 1 },
  });
}
