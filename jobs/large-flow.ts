// A large computation is a BullMQ flow: a job for each range of its cost table, under one that concludes it.
import type { Attempt } from '../src/consortia/computations/computation-state.js';
import { CostTableStore } from '../src/consortia/cost-table-store.js';
import { countRanges } from '../src/model/lot-sizing/cost-ranges.js';
import { DISPOSABLE, LARGE_WORK, type Queues } from './queues.js';
import type { Runtime } from './runtime.js';
import type { Assignment } from './solver.js';

/** Firms × periods², past which even an analysis without a table takes about a second. */
const LARGE_WITHOUT_TABLE = 1e6;

export function isLarge({ solution: { firmCount, periodCount, isExhaustive } }: Assignment): boolean {
  return (
    (isExhaustive && countRanges(firmCount, periodCount) > 1) ||
    firmCount * periodCount ** 2 > LARGE_WITHOUT_TABLE
  );
}

export async function addFlow(
  { database, queues }: Runtime,
  { computationId, attempt, solution }: Assignment,
): Promise<void> {
  const data = { computationId, attempt };
  const missing = solution.isExhaustive ? await missingRanges(new CostTableStore(database, solution)) : [];
  // Smaller tables go first, so that a huge one delays them by one range at most.
  const priority = 1 + Math.ceil(Math.log2(1 + missing.length));
  await queues.flows.add({
    name: 'conclude',
    queueName: LARGE_WORK,
    data,
    opts: { ...DISPOSABLE, jobId: concludingJobId(data) },
    children: missing.map((rangeIndex) => ({
      name: 'solve range',
      queueName: LARGE_WORK,
      data: { ...data, rangeIndex },
      // The concluding job solves any range that is missing, so a failed one must not hold it back.
      opts: { ...DISPOSABLE, priority, ignoreDependencyOnFailure: true },
    })),
  });
}

export async function hasFlow(queues: Queues, attempt: Attempt): Promise<boolean> {
  const state = await queues.largeWork.getJobState(concludingJobId(attempt));
  return state !== 'unknown';
}

function concludingJobId({ computationId, attempt }: Attempt): string {
  return `${computationId}-${attempt}`;
}

async function missingRanges(store: CostTableStore): Promise<number[]> {
  const stored = await store.storedRanges();
  return Array.from({ length: store.rangeCount }, (_, rangeIndex) => rangeIndex).filter(
    (rangeIndex) => !stored.has(rangeIndex),
  );
}
