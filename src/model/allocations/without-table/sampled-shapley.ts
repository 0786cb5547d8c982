import type { ProgressListener } from '../../analysis/results.js';
import { MEASURES, type LotSizingProblem, type Situation } from '../../lot-sizing/situation.js';
import { compare, lowestTerms, sum } from '../../numbers/amounts.js';
import type { Exact } from '../../numbers/exact.js';
import { RoughSolver } from './rough-solver.js';
import { seededRandom, shuffle } from './seeded-random.js';

const WORK_BUDGET = 150_000_000;

/** A sample is one order of arrival and its reverse, whose errors largely cancel. */
const FEWEST_SAMPLES = 4;
const MOST_SAMPLES = 2000;

export interface ShapleyEstimate {
  readonly shares: Exact[];
  readonly standardErrors: number[];
}

/** Firms with the same data, which the Shapley value treats alike. */
interface Group {
  readonly firms: number[];
  total: bigint;
  /** Welford's running mean of the samples, and their squared distance from it. */
  mean: number;
  spread: number;
}

/** Each firm's added cost, averaged over seeded orders of arrival. Every order hands out the total cost exactly. */
export function sampledShapley(
  situation: Situation,
  totalCost: bigint,
  onProgress?: ProgressListener,
): ShapleyEstimate {
  const solver = new RoughSolver(situation);
  const problems = situation.firms.map((firm) => solver.read(firm));
  const groups = groupAlike(situation.firms);
  const order = groups.flatMap(({ firms }) => firms);
  const draw = seededRandom();

  function addCosts(added: bigint[], arrivals: readonly number[]): void {
    const pooled = solver.empty();
    let before = 0n;
    arrivals.forEach((firm, position) => {
      solver.poolInto(pooled, pooled, problems[firm]);
      const after = position === arrivals.length - 1 ? totalCost : BigInt(solver.cost(pooled));
      added[firm] += after - before;
      before = after;
    });
  }

  let sampleCount = 0;
  while (sampleCount < FEWEST_SAMPLES || (sampleCount < MOST_SAMPLES && solver.work < WORK_BUDGET)) {
    const added = order.map(() => 0n);
    shuffle(order, draw);
    addCosts(added, order);
    addCosts(added, order.toReversed());
    sampleCount++;
    for (const group of groups) record(group, sum(group.firms.map((firm) => added[firm])), sampleCount);
    onProgress?.(Math.min(1, solver.work / WORK_BUDGET));
  }

  const estimate: ShapleyEstimate = { shares: order.map(() => '0'), standardErrors: order.map(() => 0) };
  for (const { firms, total, spread } of groups) {
    const scale = BigInt(2 * firms.length) * situation.moneyScale;
    for (const firm of firms) {
      estimate.shares[firm] = lowestTerms(total, scale * BigInt(sampleCount));
      estimate.standardErrors[firm] = Math.sqrt(spread / (sampleCount - 1) / sampleCount) / Number(scale);
    }
  }
  return estimate;
}

function record(group: Group, sample: bigint, sampleCount: number): void {
  const distance = Number(sample) - group.mean;
  group.total += sample;
  group.mean += distance / sampleCount;
  group.spread += distance * (Number(sample) - group.mean);
}

/** Sorted by their data, so that the estimate does not depend on how the firms are listed. */
function groupAlike(firms: readonly LotSizingProblem[]): Group[] {
  const groups: Group[] = [];
  for (const firm of [...firms.keys()].sort((a, b) => compareFirms(firms[a], firms[b]))) {
    const last = groups.at(-1);
    if (last && compareFirms(firms[last.firms[0]], firms[firm]) === 0) last.firms.push(firm);
    else groups.push({ firms: [firm], total: 0n, mean: 0, spread: 0 });
  }
  return groups;
}

function compareFirms(one: LotSizingProblem, other: LotSizingProblem): number {
  for (const measure of MEASURES) {
    const period = one[measure].findIndex((value, index) => value !== other[measure][index]);
    if (period >= 0) return compare(one[measure][period], other[measure][period]);
  }
  return 0;
}
