import type { BacklogRule, LotSizingProblem, Situation } from '../situation.js';
import { withKernel } from './instance.js';
import { loadExactFirms, loadFirms } from './load-firms.js';

/** The answers for a run of consecutive masks. They lie in the kernel's memory, and last only for the visit. */
export interface Block {
  readonly firstMask: number;
  readonly size: number;
  /** Whole numbers that add up to each cost, the first within 2^-52 of it. */
  readonly costPlanes: readonly Float64Array[];
  /** For each coalition, `orderWordCount` words with a bit for each order period, if they were asked for. */
  readonly orderWords: Int32Array;
  readonly orderWordCount: number;
}

export type OrderSets = Omit<Block, 'costPlanes'>;

export interface Walk {
  readonly fromMask: number;
  /** The first mask left out. */
  readonly toMask: number;
  readonly wantsOrders: boolean;
  readonly onProgress?: (done: number) => void;
}

const PROGRESS_STEPS = 128;

/** Solves coalitions by ascending mask, until `visit` returns true. */
export function solveBlocks(
  { firms, backlogRule }: Pick<Situation, 'firms' | 'backlogRule'>,
  { fromMask, toMask, wantsOrders, onProgress }: Walk,
  visit: (block: Block) => boolean | void,
): void {
  withKernel((kernel) => {
    loadFirms(kernel, firms, backlogRule);
    const planeLength = kernel.BLOCK_SIZE.value;
    const blockSize = Math.min(planeLength, 2 ** firms.length);
    const orderWordCount = Math.ceil(firms[0].demand.length / 32);
    const [costsAt, ordersAt] = [kernel.costsAt.value, kernel.ordersAt.value];
    let hasExactFirms = false;
    let reported = 0;

    for (let first = fromMask - (fromMask % blockSize); first < toMask; first += blockSize) {
      while (!kernel.solveBlock(first, blockSize, backlogRule !== 'FORBIDDEN', wantsOrders, hasExactFirms)) {
        loadExactFirms(kernel, firms, backlogRule);
        hasExactFirms = true;
      }

      const firstMask = Math.max(first, fromMask);
      const skipped = firstMask - first;
      const size = Math.min(first + blockSize, toMask) - firstMask;
      // Solving can grow the memory, which detaches older views of it.
      const { buffer } = kernel.memory;
      const costPlanes = (hasExactFirms ? [0, 1, 2] : [0]).map(
        (plane) => new Float64Array(buffer, costsAt + (plane * planeLength + skipped) * 8, size),
      );
      const orderWords = new Int32Array(
        buffer,
        ordersAt + skipped * orderWordCount * 4,
        size * orderWordCount,
      );
      if (visit({ firstMask, size, costPlanes, orderWords, orderWordCount }) === true) break;

      const done = (firstMask + size - fromMask) / (toMask - fromMask);
      if (done < 1 && done - reported >= 1 / PROGRESS_STEPS) onProgress?.((reported = done));
    }
  });
  onProgress?.(1);
}

export function costIn({ costPlanes }: Block, index: number): bigint {
  let cost = BigInt(costPlanes[0][index]);
  for (let plane = 1; plane < costPlanes.length; plane++) cost += BigInt(costPlanes[plane][index]);
  return cost;
}

export function orderPeriodsIn({ orderWords, orderWordCount }: OrderSets, index: number): number[] {
  const periods: number[] = [];
  for (let word = 0; word < orderWordCount; word++) {
    for (let bits = orderWords[index * orderWordCount + word]; bits !== 0; bits &= bits - 1) {
      periods.push(lowestPeriod(word, bits));
    }
  }
  return periods;
}

export function lowestPeriod(word: number, bits: number): number {
  return 32 * word + 31 - Math.clz32(bits & -bits);
}

/** Solves one problem, as the only coalition of one firm. */
export function solveAlone<Result>(
  problem: LotSizingProblem,
  backlogRule: BacklogRule,
  wantsOrders: boolean,
  read: (block: Block) => Result,
): Result {
  const results: Result[] = [];
  solveBlocks({ firms: [problem], backlogRule }, { fromMask: 1, toMask: 2, wantsOrders }, (block) => {
    results.push(read(block));
  });
  return results[0];
}
