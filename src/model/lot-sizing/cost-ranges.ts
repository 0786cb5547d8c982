// The cost table, made in one piece or in ranges of masks that any number of machines can share out.
import { InputError } from '../input-error.js';
import { MAX_TABLE_PLAYERS, sharedDoubles, type CostTable } from '../game/cost-table.js';
import { invariant } from '../invariant.js';
import { decodeChunk, encodeChunk } from './cost-chunk.js';
import { solveBlocks } from './kernel/solve-blocks.js';
import type { Situation } from './situation.js';

export { CHUNK_FORMAT_VERSION } from './cost-chunk.js';

/** Keeps a chunk to 8 MiB for each of its planes. Costs below 2^53 have one. */
const MOST_COALITIONS_IN_RANGE = 2 ** 20;
/** Coalitions times periods: a few tenths of a second. */
const MOST_WORK_IN_RANGE = 2 ** 26;

/** A power of two. */
export function countRanges(firmCount: number, periodCount: number): number {
  const mostCoalitions = Math.min(MOST_COALITIONS_IN_RANGE, MOST_WORK_IN_RANGE / periodCount);
  return 2 ** Math.max(0, firmCount - Math.max(0, Math.floor(Math.log2(mostCoalitions))));
}

/** The costs of one of `rangeCount` ranges, as a chunk for `CostTableAssembler`. */
export function solveRange(
  situation: Situation,
  rangeIndex: number,
  rangeCount: number,
  onProgress?: (done: number) => void,
): Uint8Array {
  const [firstMask, endMask] = rangeBounds(situation.firms.length, rangeIndex, rangeCount);
  const planes = solvePlanes(situation, firstMask, endMask, (length) => new Float64Array(length), onProgress);
  return encodeChunk({ firstMask, scale: situation.moneyScale, planes });
}

/** Takes the chunks in any order. */
export class CostTableAssembler {
  private scale: bigint | undefined;
  private readonly planes: Float64Array[] = [];
  private readonly added = new Set<number>();

  constructor(
    private readonly firmCount: number,
    private readonly rangeCount: number,
  ) {}

  add(rangeIndex: number, chunk: Uint8Array): void {
    const { firstMask, scale, planes } = decodeChunk(chunk);
    const [start, end] = rangeBounds(this.firmCount, rangeIndex, this.rangeCount);
    invariant(
      firstMask === start && planes[0].length === end - start,
      'a chunk holds the range that it is added as',
    );
    invariant(scale === (this.scale ??= scale), 'the chunks of a table share one scale');
    planes.forEach((plane, index) =>
      (this.planes[index] ??= sharedDoubles(2 ** this.firmCount)).set(plane, start),
    );
    this.added.add(rangeIndex);
  }

  finish(): CostTable {
    invariant(this.scale !== undefined && this.added.size === this.rangeCount, 'a table has all its ranges');
    const [values, ...residuals] = this.planes;
    return { playerCount: this.firmCount, scale: this.scale, values, residuals };
  }
}

export function buildCostTable(situation: Situation, onProgress?: (done: number) => void): CostTable {
  const playerCount = situation.firms.length;
  const [firstMask, endMask] = rangeBounds(playerCount, 0, 1);
  const [values, ...residuals] = solvePlanes(situation, firstMask, endMask, sharedDoubles, onProgress);
  return { playerCount, scale: situation.moneyScale, values, residuals };
}

function rangeBounds(
  firmCount: number,
  rangeIndex: number,
  rangeCount: number,
): [start: number, end: number] {
  if (firmCount > MAX_TABLE_PLAYERS) {
    throw new InputError(`A cost table has at most ${MAX_TABLE_PLAYERS} firms, not ${firmCount}.`);
  }
  invariant(
    Number.isInteger(rangeIndex) && rangeIndex >= 0 && rangeIndex < rangeCount,
    'a range is one of those counted',
  );
  const startOf = (index: number): number => Math.floor((index * 2 ** firmCount) / rangeCount);
  return [startOf(rangeIndex), startOf(rangeIndex + 1)];
}

/** Leaves out the residual planes that would hold only zeros. */
function solvePlanes(
  situation: Situation,
  fromMask: number,
  toMask: number,
  allocate: (length: number) => Float64Array,
  onProgress?: (done: number) => void,
): Float64Array[] {
  const planes = [allocate(toMask - fromMask)];
  solveBlocks(
    situation,
    { fromMask, toMask, wantsOrders: false, onProgress },
    ({ firstMask, costPlanes }) => {
      costPlanes.forEach((costs, index) => {
        if (index >= planes.length && isAllZero(costs)) return;
        (planes[index] ??= allocate(toMask - fromMask)).set(costs, firstMask - fromMask);
      });
    },
  );
  return planes;
}

function isAllZero(values: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) if (values[index] !== 0) return false;
  return true;
}
