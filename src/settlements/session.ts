import type { Session } from '../access/session.js';
import type { Answers } from '../consortia/answers/answers.js';
import type { ThreadPool } from '../platform/thread-pool.js';
import type * as SettlementTasks from './settlement-tasks.js';

/** A session that can ask about analyses. */
export interface SettlingSession extends Session {
  readonly answers: Answers;
}

const TASKS = new URL('./settlement-tasks.js', import.meta.url);

export function settlementThreads(
  answers: Answers,
  pool?: 'expensive',
): Pick<ThreadPool<typeof SettlementTasks>, 'run'> {
  return answers.threadsFor<typeof SettlementTasks>(TASKS, pool);
}
