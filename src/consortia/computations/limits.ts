import type { TransactionSession } from '../../access/session.js';
import { isExhaustiveAt, MOST_FIRMS_ENUMERATED, type AnalysisDepth } from '../../model/analysis/depth.js';
import { advisoryLock } from '../../platform/database/transactions.js';
import { describeLimit, type Settings } from '../../platform/settings.js';
import { reject } from '../../platform/user-error.js';

/** Why an analysis of this size is refused, or null where it is not. */
export function workFault(
  settings: Settings,
  depth: AnalysisDepth,
  firmCount: number,
  periodCount: number,
): string | null {
  if (!isExhaustiveAt(depth, firmCount)) {
    if (depth !== 'EXHAUSTIVE') return null;
    return `The depth EXHAUSTIVE takes up to ${MOST_FIRMS_ENUMERATED.EXHAUSTIVE} firms, and there are ${firmCount}. AUTO and FAST take any number.`;
  }
  const work = 2 ** firmCount * periodCount ** 2;
  if (work <= settings.LOTSHARE_MAX_ANALYSIS_WORK) return null;
  return (
    `Going through every coalition of ${firmCount} firms over ${periodCount} periods takes ${work.toLocaleString('en')} steps. ` +
    `${describeLimit(settings, 'LOTSHARE_MAX_ANALYSIS_WORK')} Choose the depth FAST, or fewer firms or periods.`
  );
}

/** Called after a caller has queued a computation by name. Those that follow an edit are never refused. */
export async function checkQueueShare({ tx, caller, settings }: TransactionSession): Promise<void> {
  await advisoryLock(tx, `queue of ${caller.keyId}`);
  const count = await tx.computation.count({
    where: {
      keyId: caller.keyId,
      status: { in: ['QUEUED', 'RUNNING'] },
      trigger: { in: ['FORMED', 'REQUESTED', 'SETTINGS_CHANGED'] },
    },
  });
  if (count <= settings.LOTSHARE_MAX_QUEUED_COMPUTATIONS) return;
  const limit = describeLimit(settings, 'LOTSHARE_MAX_QUEUED_COMPUTATIONS');
  reject(
    null,
    'LIMIT_EXCEEDED',
    `This key has too many computations queued or running. ${limit} Wait for one, or cancel it.`,
  );
}
