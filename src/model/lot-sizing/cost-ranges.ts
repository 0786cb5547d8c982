import { sharedDoubles, type CostTable } from '../game/cost-table.js';
import { leastCost } from './least-cost.js';
import { pool } from './pool.js';
import type { Situation } from './situation.js';

export const CHUNK_FORMAT_VERSION = 1;

export function countRanges(firmCount: number, periodCount: number): number {
  return (
    2 **
    Math.min(firmCount, Math.max(0, Math.ceil(Math.log2((2 ** firmCount * periodCount) / (2 ** 20 * 24)))))
  );
}

export function solveRange(
  situation: Situation,
  rangeIndex: number,
  rangeCount: number,
  onProgress?: (done: number) => void,
): Uint8Array {
  const firms = [...situation.firms.keys()];
  const size = 2 ** firms.length / rangeCount;
  const costs = Array.from({ length: size }, (_, offset) => {
    const members = firms.filter((firm) => ((rangeIndex * size + offset) >> firm) & 1);
    return members.length === 0 ? 0n : leastCost(pool(situation, members), situation.backlogRule);
  });
  onProgress?.(1);
  return new TextEncoder().encode([situation.moneyScale, ...costs].join());
}

export class CostTableAssembler {
  private scale = 1n;
  private readonly planes: Float64Array[] = [];

  constructor(
    private readonly firmCount: number,
    private readonly rangeCount: number,
  ) {}

  add(rangeIndex: number, chunk: Uint8Array): void {
    const [scale, ...costs] = new TextDecoder().decode(chunk).split(',').map(BigInt);
    this.scale = scale;
    costs.forEach((cost, offset) => {
      for (let plane = 0; plane === 0 || cost !== 0n; plane++) {
        this.planes[plane] ??= sharedDoubles(2 ** this.firmCount);
        this.planes[plane][(rangeIndex * 2 ** this.firmCount) / this.rangeCount + offset] = Number(cost);
        cost -= BigInt(Number(cost));
      }
    });
  }

  finish(): CostTable {
    const [values, ...residuals] = this.planes;
    return { playerCount: this.firmCount, scale: this.scale, values, residuals };
  }
}

export function buildCostTable(situation: Situation, onProgress?: (done: number) => void): CostTable {
  const assembler = new CostTableAssembler(situation.firms.length, 1);
  assembler.add(0, solveRange(situation, 0, 1, onProgress));
  return assembler.finish();
}
