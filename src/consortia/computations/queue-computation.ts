import type { TransactionSession } from '../../access/session.js';
import type {
  Computation,
  ComputationTrigger,
  Consortium,
  Scenario,
} from '../../platform/database/generated/client.js';
import { notify } from '../../platform/notifications.js';
import { endComputation, announce } from './computation-state.js';

/** After this many runs in a row were stopped for newer inputs, the next one runs to its end. */
const MOST_SUPERSEDED = 2;

/** Edits come in bursts, so these wait for a pause. */
const EDITS: readonly ComputationTrigger[] = ['DATA_CHANGED', 'RENAMED', 'SCHEDULED_CHANGE'];

/**
 * Makes sure that a computation will read today's inputs. The scenario is locked, and a worker takes that lock
 * to read them, so a QUEUED computation cannot miss this transaction's edit. A consortium has at most one that
 * is QUEUED and one that is RUNNING.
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
  if (running && !isRunningCurrent && running.supersedes < MOST_SUPERSEDED) {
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
