// A computation's states, and how it enters the first and the last. attempts.ts has what a worker does in between,
// and docs/recomputation.md has the diagram.
//
//   queueComputation     beginAttempt       endComputation
//   ───────► QUEUED ───────► RUNNING ───────► SUCCEEDED, FAILED or CANCELLED
//              └──────────────────────────────► FAILED or CANCELLED
//
// The status changes only while the scenario is locked. A consortium has at most one computation that is QUEUED
// and one that is RUNNING.
import type { TransactionSession } from '../../access/session.js';
import type { Transaction } from '../../platform/database/database.js';
import {
  Prisma,
  type Computation,
  type ComputationTrigger,
  type Consortium,
  type Scenario,
} from '../../platform/database/generated/client.js';
import { notify } from '../../platform/database/notifications.js';
import { lockScenario } from '../../scenarios/lock-scenario.js';
import type { Shortfall } from './shortfalls.js';

/** After this many runs in a row were stopped for newer inputs, the next one runs to its end. */
const MAX_SUPERSEDED = 2;

/** Edits come in bursts, so these wait for a pause. */
const EDITS: readonly ComputationTrigger[] = ['DATA_CHANGED', 'RENAMED', 'SCHEDULED_CHANGE'];

type ComputationKey = Pick<Computation, 'id' | 'consortiumId'>;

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

export function isLive({ status }: Pick<Computation, 'status'>): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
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

/** Tells subscribers, once the transaction commits. */
export function announce(tx: Transaction, { id, consortiumId }: ComputationKey): Promise<void> {
  return notify(tx, 'computationChanged', consortiumId, id);
}

/**
 * Makes sure that a computation will read today's inputs, and gives its id. A worker takes the scenario's lock
 * to read them, so a QUEUED computation cannot miss this transaction's edit.
 */
export async function queueComputation(
  transaction: TransactionSession,
  { revision }: Scenario,
  consortium: Pick<Consortium, 'id' | 'inputHash'>,
  trigger: ComputationTrigger,
): Promise<string> {
  const { tx, caller } = transaction;
  const live = await tx.computation.findMany({
    where: { consortiumId: consortium.id, status: { in: ['QUEUED', 'RUNNING'] } },
    omit: { labels: true },
  });
  const queued = live.find(({ status }) => status === 'QUEUED');
  const running = live.find(({ status }) => status === 'RUNNING');
  const isRunningCurrent = running?.inputHash === consortium.inputHash;
  if (running && !queued && isRunningCurrent && running.revision === revision) return running.id;

  let supersedes = queued?.supersedes ?? 0;
  if (running && !isRunningCurrent && running.supersedes < MAX_SUPERSEDED) {
    await endComputation(tx, running, {
      status: 'CANCELLED',
      error: 'Its inputs changed, and a newer computation took its place.',
    });
    supersedes = running.supersedes + 1;
  }

  const data = { revision, supersedes, notBefore: startTime(transaction, trigger, queued) };
  const computation = queued
    ? await tx.computation.update({
        where: { id: queued.id },
        data: { ...data, trigger: queued.trigger === 'RENAMED' ? trigger : undefined },
      })
    : await tx.computation.create({
        data: { ...data, consortiumId: consortium.id, trigger, keyId: caller.keyId },
      });
  await notify(tx, 'computationQueued');
  if (!queued) await announce(tx, computation);
  return computation.id;
}

function startTime(
  { settings }: TransactionSession,
  trigger: ComputationTrigger,
  queued?: Pick<Computation, 'createdAt' | 'notBefore'>,
): Date {
  const now = Date.now();
  if (!EDITS.includes(trigger)) return new Date(now);
  if (queued && queued.notBefore.getTime() <= now) return queued.notBefore;
  const latest = (queued?.createdAt.getTime() ?? now) + settings.LOTSHARE_EDIT_MAX_WAIT_MS;
  return new Date(Math.min(now + settings.LOTSHARE_EDIT_QUIET_MS, latest));
}

type Ending =
  | {
      readonly status: 'SUCCEEDED';
      readonly analysisId: string;
      readonly revision: number;
      readonly progress: 1;
    }
  | { readonly status: 'FAILED' | 'CANCELLED'; readonly error: string | null }
  | { readonly status: 'FAILED'; readonly error: string; readonly shortfalls: Shortfall[] };

export async function endComputation(
  tx: Transaction,
  computation: ComputationKey,
  ending: Ending,
): Promise<void> {
  await tx.computation.update({
    where: { id: computation.id },
    // Retention may now discard the solution, unless an analysis uses it.
    data: { ...ending, finishedAt: new Date(), solutionId: null, labels: Prisma.DbNull },
    select: { id: true },
  });
  await announce(tx, computation);
  // Another may be waiting behind it.
  await notify(tx, 'computationQueued');
}
