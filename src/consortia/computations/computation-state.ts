import type { Transaction } from '../../platform/database/database.js';
import {
  Prisma,
  type Computation,
  type Consortium,
  type Scenario,
} from '../../platform/database/generated/client.js';
import { notify } from '../../platform/notifications.js';
import { lockScenario } from '../../scenarios/lock-scenario.js';

type Named = Pick<Computation, 'id' | 'consortiumId'>;

/** One try at a computation. A try that a later one has replaced can no longer write. */
export interface Attempt {
  readonly computationId: string;
  readonly attempt: number;
}

export interface LockedComputation {
  readonly computation: Computation;
  readonly consortium: Consortium;
  readonly scenario: Scenario;
}

/** Locks the computation's scenario, and then reads its state. Null where it has been deleted. */
export async function lockComputation(tx: Transaction, id: string): Promise<LockedComputation | null> {
  const owner = await tx.consortium.findFirst({
    where: { computations: { some: { id } } },
    select: { scenarioId: true },
  });
  const scenario = owner && (await lockScenario(tx, owner.scenarioId));
  const found =
    scenario && (await tx.computation.findUnique({ where: { id }, include: { consortium: true } }));
  return found && { computation: found, consortium: found.consortium, scenario };
}

export function isLive({ status }: Pick<Computation, 'status'>): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

export function announce(tx: Transaction, { id, consortiumId }: Named): Promise<void> {
  return notify(tx, 'computationChanged', consortiumId, id);
}

type Ending =
  | {
      readonly status: 'SUCCEEDED';
      readonly analysisId: string;
      readonly revision: number;
      readonly progress: 1;
    }
  | { readonly status: 'FAILED' | 'CANCELLED'; readonly error: string | null };

export async function endComputation(tx: Transaction, computation: Named, ending: Ending): Promise<void> {
  await tx.computation.update({
    where: { id: computation.id },
    // Letting go of the solution lets retention discard one that no analysis uses.
    data: { ...ending, finishedAt: new Date(), solutionId: null, labels: Prisma.DbNull },
    select: { id: true },
  });
  await announce(tx, computation);
  // One may be waiting behind it.
  await notify(tx, 'computationQueued');
}
