import { isDeepStrictEqual } from 'node:util';
import type { Database, Transaction } from '../../platform/database/database.js';
import type { Computation, Consortium } from '../../platform/database/generated/client.js';
import type { Labels } from '../stored-format.js';
import { endComputation, lockComputation, type Attempt } from './computation-state.js';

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
    return true;
  });
}

/** A consortium's computations run one at a time and in order, so this never replaces a newer analysis. */
export async function publishAnalysis(
  tx: Transaction,
  running: Computation,
  consortium: Consortium,
): Promise<void> {
  const { consortiumId, revision } = running;
  const [solutionId, basisHash, labels] = [running.solutionId!, running.basisHash!, running.labels as Labels];
  const current = consortium.analysisId
    ? await tx.analysis.findUnique({ where: { id: consortium.analysisId } })
    : null;
  const isUnchanged = current?.basisHash === basisHash && isDeepStrictEqual(current.labels, labels);
  const { id: analysisId } = isUnchanged
    ? current
    : await tx.analysis.create({
        data: { consortiumId, solutionId, basisHash, revision, labels },
        select: { id: true },
      });
  await tx.consortium.update({
    where: { id: consortiumId },
    data: { analysisId, analysedBasisHash: basisHash },
  });
  await endComputation(tx, running, { status: 'SUCCEEDED', analysisId, revision, progress: 1 });
}
