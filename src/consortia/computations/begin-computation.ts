import type { Database, Transaction } from '../../platform/database/database.js';
import type { Scenario } from '../../platform/database/generated/client.js';
import { packJson } from '../../platform/gzip-json.js';
import type { Settings } from '../../platform/settings.js';
import { loadValues } from '../../scenarios/value-store.js';
import { inputHashesOf, type InputHashes } from '../input-hashes.js';
import { SOLUTION_FORMAT_VERSION, type Labels, type SolutionInputs } from '../stored-format.js';
import {
  announce,
  endComputation,
  isLive,
  lockComputation,
  type Attempt,
  type LockedComputation,
} from './computation-state.js';
import { MAX_ATTEMPTS, GAVE_UP } from './fail-computation.js';
import { publishAnalysis } from './finish-computation.js';
import { workFault } from './limits.js';

/**
 * Takes up a computation: reads its inputs if it is new, and keeps those that it read if it was interrupted.
 * Null where there is nothing to solve, because it has ended, must wait its turn, or reused stored numbers.
 */
export function beginComputation(
  { prisma }: Database,
  settings: Settings,
  id: string,
): Promise<Attempt | null> {
  return prisma.$transaction(async (tx) => {
    const locked = await lockComputation(tx, id);
    if (!locked || !isLive(locked.computation)) return null;
    const { computation } = locked;
    if (computation.attempts >= MAX_ATTEMPTS) {
      await endComputation(tx, computation, { status: 'FAILED', error: GAVE_UP.interrupted });
      return null;
    }
    const needsSolving = computation.status === 'RUNNING' || (await takeSnapshot(tx, settings, locked));
    if (!needsSolving) return null;
    const attempt = computation.attempts + 1;
    await tx.computation.update({ where: { id }, data: { attempts: attempt }, select: { id: true } });
    await announce(tx, computation);
    return { computationId: id, attempt };
  });
}

async function takeSnapshot(
  tx: Transaction,
  settings: Settings,
  locked: LockedComputation,
): Promise<boolean> {
  const { computation, consortium, scenario } = locked;
  if (await tx.computation.count({ where: { consortiumId: consortium.id, status: 'RUNNING' } })) return false;

  const members = await tx.firm.findMany({
    where: { memberships: { some: { consortiumId: consortium.id } } },
    orderBy: { position: 'asc' },
  });
  const periods = await tx.period.findMany({
    where: { scenarioId: scenario.id },
    orderBy: { number: 'asc' },
  });
  const tooMuchWork = workFault(settings, consortium.depth, members.length, periods.length);
  if (tooMuchWork) {
    await endComputation(tx, computation, { status: 'FAILED', error: tooMuchWork });
    return false;
  }

  const hashes = inputHashesOf(scenario, consortium.depth, members);
  const labels: Labels = {
    firms: members.map(({ id, name }) => ({ id, name })),
    periods: periods.map(({ id, label }) => ({ id, label })),
    currency: scenario.currency,
  };
  const isSolved = await claimSolution(tx, scenario, hashes, labels);
  const { solutionId, inputHash } = hashes;
  const running = await tx.computation.update({
    where: { id: computation.id },
    data: {
      status: 'RUNNING',
      startedAt: new Date(),
      revision: scenario.revision,
      solutionId,
      inputHash,
      labels,
    },
  });
  // A consortium from before a change of model version has an older hash for the same inputs.
  if (consortium.inputHash !== inputHash)
    await tx.consortium.update({ where: { id: consortium.id }, data: { inputHash } });
  if (isSolved) await publishAnalysis(tx, running, consortium);
  return !isSolved;
}

/** Locks the solution for these inputs against retention, storing them if they are new. Tells whether it is solved. */
async function claimSolution(
  tx: Transaction,
  { backlogRule }: Scenario,
  hashes: InputHashes,
  labels: Labels,
): Promise<boolean> {
  const { solutionId: id, isExhaustive } = hashes;
  const [known] = await tx.$queryRaw<{ isSolved: boolean }[]>`
    UPDATE "Solution" SET "usedAt" = ${new Date()} WHERE id = ${id} RETURNING summary IS NOT NULL AS "isSolved"`;
  if (known) return known.isSolved;

  const values = await loadValues(
    tx,
    labels.firms.map((firm) => firm.id),
  );
  const inputs: SolutionInputs = {
    backlogRule,
    firms: values.map(({ demand, setupCost, purchaseCost, holdingCost, backlogCost }) => ({
      demand,
      setupCost,
      purchaseCost,
      holdingCost,
      backlogCost: backlogRule === 'FORBIDDEN' ? null : (backlogCost as string[]),
    })),
  };
  const size = { firmCount: labels.firms.length, periodCount: labels.periods.length };
  await tx.solution.createMany({
    data: {
      id,
      formatVersion: SOLUTION_FORMAT_VERSION,
      isExhaustive,
      ...size,
      inputs: await packJson(inputs),
    },
    skipDuplicates: true,
  });
  return false;
}
