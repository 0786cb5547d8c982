import type { Attempt } from '../src/consortia/computations/computation-state.js';
import {
  finishAttempt,
  reportProgress,
  type SolutionToSolve,
} from '../src/consortia/computations/attempts.js';
import { CostTableStore } from '../src/consortia/cost-table-store.js';
import type * as SolutionTasks from '../src/consortia/solution-tasks.js';
import type { Database } from '../src/platform/database/database.js';
import { ThreadPool } from '../src/platform/thread-pool.js';
import type { Heartbeat } from './heartbeat.js';

/** The cost table's part of a computation's progress. */
const TABLE_PART = 0.5;

/** An attempt with its inputs. */
export interface Assignment extends Attempt {
  readonly solution: SolutionToSolve;
}

/** Does a computation's arithmetic on threads, and stores what comes of it. */
export class Solver {
  private readonly threads: ThreadPool<typeof SolutionTasks>;

  constructor(
    private readonly database: Database,
    threadCount: number,
  ) {
    this.threads = new ThreadPool(new URL('../src/consortia/solution-tasks.js', import.meta.url), {
      most: threadCount,
      warm: 1,
    });
  }

  async solveRange(assignment: Assignment, rangeIndex: number, { signal }: Heartbeat): Promise<void> {
    const { id: solutionId, formatVersion, inputs } = assignment.solution;
    const store = new CostTableStore(this.database, assignment.solution);
    const { rangeCount } = store;
    await store.save(
      rangeIndex,
      await this.threads.run(
        'solveCostRange',
        { solutionId, formatVersion, inputs, rangeIndex, rangeCount },
        signal,
      ),
    );
    await reportProgress(
      this.database,
      assignment,
      (TABLE_PART * (await store.storedRanges()).size) / rangeCount,
    );
  }

  /** Solves whatever ranges are missing, splits the cost, and stores the analysis. False where it came too late. */
  async conclude(assignment: Assignment, heartbeat: Heartbeat): Promise<boolean> {
    const { id: solutionId, formatVersion, inputs, isExhaustive } = assignment.solution;
    const { signal } = heartbeat;
    const store = new CostTableStore(this.database, assignment.solution);
    const { rangeCount } = store;

    let saving: Promise<unknown> = Promise.resolve();
    const solveMissing = async (rangeIndex: number): Promise<Uint8Array> => {
      const progress = heartbeat.stretch(
        (TABLE_PART * rangeIndex) / rangeCount,
        (TABLE_PART * (rangeIndex + 1)) / rangeCount,
      );
      const chunk = await this.threads.run(
        'solveCostRange',
        { solutionId, formatVersion, inputs, rangeIndex, rangeCount, progress },
        signal,
      );
      await saving;
      // It is written while the work goes on. Chunks are a cache, so one that is lost fails nothing.
      saving = store.save(rangeIndex, chunk).catch(() => undefined);
      return chunk;
    };
    const table = isExhaustive ? await store.load(solveMissing, signal) : null;
    const progress = heartbeat.stretch(table ? TABLE_PART : 0, 1);
    const summary = await this.threads.run(
      'packSummary',
      { solutionId, formatVersion, inputs, table, progress },
      signal,
    );
    await saving;
    return finishAttempt(this.database, assignment, summary);
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}
