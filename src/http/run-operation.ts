import type { Database } from '../platform/database/database.js';
import type { RequestContext, Requester } from '../graphql/context.js';
import { AnswerBudget } from '../graphql/limits/answer-budget.js';
import { createLoaders, type Loaders } from '../graphql/loaders.js';
import { RevisionWatch } from '../graphql/limits/revision-watch.js';

export interface Outcome<Result> {
  readonly result: Result;
  /** A longer result must be written out in chunks. */
  readonly isShort: boolean;
}

/**
 * Builds an answer within its limits, and from one revision of each scenario. An answer that an edit overtook is
 * built again in a snapshot. Starting in one would keep a database connection for every request, and end batching.
 */
export async function runOperation<Result>(
  requester: Requester,
  admit: () => Promise<void>,
  execute: (context: RequestContext) => Promise<Result>,
): Promise<Outcome<Result>> {
  const { settings, database } = requester;
  const revisions = new RevisionWatch(requester.loaders);
  async function attempt(loaders: Loaders, watch: RevisionWatch): Promise<Outcome<Result>> {
    const budget = new AnswerBudget(settings, admit);
    const result = await execute({ ...requester, loaders, budget, revisions: watch });
    return { result, isShort: budget.isShort };
  }

  let outcome: Outcome<Result> | null = await attempt(requester.loaders, revisions);
  if (!(await revisions.hasChanged())) return outcome;
  // Two large answers must not be in memory together.
  outcome = null;
  await database.prisma.$transaction(
    async (tx) => {
      const loaders = createLoaders({ ...database, prisma: tx as Database['prisma'] });
      outcome = await attempt(loaders, new RevisionWatch(loaders, revisions));
    },
    { isolationLevel: 'RepeatableRead' },
  );
  return outcome!;
}
