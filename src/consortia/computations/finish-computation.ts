import { isDeepStrictEqual } from 'node:util';
import type { Database, Transaction } from '../../platform/database/database.js';
import type { Computation, Consortium } from '../../platform/database/generated/client.js';
import type { Labels } from '../stored-format.js';
import {
  announce,
  endComputation,
  lockComputation,
  type Attempt,
  type LockedComputation,
} from './computation-state.js';

/** Stores a packed summary as the consortium's analysis. False where the attempt was cancelled or replaced. */
export function finishComputation(
  { prisma }: Database,
  { computationId, attempt }: Attempt,
  summary: Uint8Array<ArrayBuffer>,
): Promise<boolean> {
  return prisma.$transaction(async (tx) => {
    const locked = await lockComputation(tx, computationId);
    if (locked?.computation.status !== 'RUNNING' || locked.computation.attempts !== attempt) return false;
    await tx.solution.updateMany({
      where: { id: locked.computation.solutionId!, summary: null },
      data: { summary },
    });
    await publishAnalysis(tx, locked.computation, locked.consortium);
    await followIfStale(tx, locked);
    return true;
  });
}

/** An edit queues nothing while `recomputeOnChange` is off, and it can be on again by the end of the run. */
async function followIfStale(tx: Transaction, locked: LockedComputation): Promise<void> {
  const { computation, consortium, scenario } = locked;
  if (!consortium.recomputeOnChange || computation.inputHash === consortium.inputHash) return;
  const consortiumId = consortium.id;
  // A later one counts also where it was cancelled: someone chose that.
  if (await tx.computation.count({ where: { consortiumId, sequence: { gt: computation.sequence } } })) return;
  const next = await tx.computation.create({
    data: { consortiumId, trigger: 'SETTINGS_CHANGED', revision: scenario.revision },
  });
  await announce(tx, next);
}

/** A consortium's computations run one at a time and in order, so this never replaces a newer analysis. */
export async function publishAnalysis(
  tx: Transaction,
  running: Computation,
  consortium: Consortium,
): Promise<void> {
  const { consortiumId, revision } = running;
  const [solutionId, inputHash, labels] = [running.solutionId!, running.inputHash!, running.labels as Labels];
  const current = consortium.analysisId
    ? await tx.analysis.findUnique({ where: { id: consortium.analysisId } })
    : null;
  const isUnchanged = current?.inputHash === inputHash && isDeepStrictEqual(current.labels, labels);
  const { id: analysisId } = isUnchanged
    ? current
    : await tx.analysis.create({
        data: { consortiumId, solutionId, inputHash, revision, labels },
        select: { id: true },
      });
  await tx.consortium.update({
    where: { id: consortiumId },
    data: { analysisId, analysedInputHash: inputHash },
  });
  await endComputation(tx, running, { status: 'SUCCEEDED', analysisId, revision, progress: 1 });
}
