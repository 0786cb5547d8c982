import type { Database } from '../../platform/database/database.js';
import { announce, type Attempt } from './computation-state.js';

/** Only a finished computation is at 1. */
const MOST_WHILE_RUNNING = 0.99;

/** Records progress, which never falls. False where the attempt should stop: it was cancelled, deleted or replaced. */
export async function reportProgress(
  { prisma }: Database,
  { computationId, attempt }: Attempt,
  done: number,
): Promise<boolean> {
  const where = { id: computationId, status: 'RUNNING', attempts: attempt } as const;
  const progress = Math.min(Math.floor(done * 1000) / 1000, MOST_WHILE_RUNNING);
  const [advanced] = await prisma.computation.updateManyAndReturn({
    where: { ...where, progress: { lt: progress } },
    data: { progress },
    select: { id: true, consortiumId: true },
  });
  if (!advanced) return (await prisma.computation.count({ where })) > 0;
  await announce(prisma, advanced);
  return true;
}
