// What runs on a thread to solve stored inputs. Workers use it, and so does a server that needs a table again.
import { LRUCache } from 'lru-cache';
import { reduceSituation } from '../model/lot-sizing/reduced-situation.js';
import type { ProgressListener } from '../model/results.js';
import { summarise } from '../model/analysis/summarise.js';
import type { CostTable } from '../model/game/cost-table.js';
import { solveRange } from '../model/lot-sizing/cost-ranges.js';
import { createSituation } from '../model/lot-sizing/create-situation.js';
import type { Situation } from '../model/lot-sizing/situation.js';
import { packJson } from '../platform/gzip-json.js';
import { giveWayToEventLoop } from '../platform/thread-priority.js';
import { unpackValues } from '../scenarios/packed-values.js';
import { unpackInputs, type PackedInputs } from './stored-format.js';

giveWayToEventLoop();

const CACHED_FIRM_PERIODS = 600_000;

export interface PackedSituation extends PackedInputs {
  readonly solutionId: string;
  readonly isReduced?: boolean;
}

interface Task extends PackedSituation {
  /** One number in shared memory, which the task raises from 0 to 1. */
  readonly progress?: Float64Array;
}

const situations = new LRUCache<string, Situation>({
  max: 16,
  maxSize: CACHED_FIRM_PERIODS,
});

export async function unpackSituation(packed: PackedSituation): Promise<Situation> {
  let situation = situations.get(packed.solutionId);
  if (!situation) {
    const { backlogRule, periodCount, firms } = await unpackInputs(packed);
    situation = createSituation({ backlogRule, firms: firms.map(([row]) => unpackValues(row) as never) });
    situations.set(packed.solutionId, situation, { size: firms.length * periodCount });
  }
  return packed.isReduced ? reduceSituation(situation) : situation;
}

export async function solveCostRange(
  task: Task & { rangeIndex: number; rangeCount: number },
): Promise<Uint8Array> {
  return solveRange(await unpackSituation(task), task.rangeIndex, task.rangeCount, listenerOf(task));
}

export async function packSummary(
  task: Task & { table: CostTable | null },
): Promise<Uint8Array<ArrayBuffer>> {
  return packJson(await summarise(await unpackSituation(task), task.table, listenerOf(task)));
}

function listenerOf({ progress }: Task): ProgressListener | undefined {
  return progress && ((done) => (progress[0] = done));
}
