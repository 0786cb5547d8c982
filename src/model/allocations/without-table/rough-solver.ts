// Coalition costs in doubles, for sampling and searching. Nothing here decides a verdict.
import type { BacklogRule, LotSizingProblem, Situation } from '../../lot-sizing/situation.js';
import { delayCosts } from '../../lot-sizing/unit-cost.js';

/** Demand, then setup, purchase, holding and delay costs: five runs of one value for each period. */
export type RoughProblem = Float64Array;

const RUNS = 5;

/** Inner loops read this and not the global, which is slow to look up inside a `vm` context such as Jest's. */
const UNLIMITED = Infinity;

export class RoughSolver {
  /** Steps taken so far. Budgets count these instead of time, so that every machine gives the same result. */
  work = 0;
  private largestCost = 0;
  private readonly firmCount: number;
  private readonly productCount: number;
  private readonly periodCount: number;
  private readonly rule: BacklogRule;
  private readonly bestBefore: Float64Array;

  constructor({ firmCount, products, periodCount, backlogRule }: Situation) {
    this.firmCount = firmCount;
    this.productCount = products.length;
    this.periodCount = periodCount;
    this.rule = backlogRule;
    this.bestBefore = new Float64Array(periodCount + 1);
  }

  /**
   * The most by which any cost so far can be off. Nothing is subtracted, so a cost below 2^53 is exact. A larger one
   * was rounded at most once for each firm pooled, three times for each period, and in reading and multiplying.
   * Summing over the products rounds once for each after the first.
   */
  get roundingError(): number {
    const largestSum = this.largestCost * this.productCount;
    if (largestSum <= Number.MAX_SAFE_INTEGER) return 0;
    return (
      (this.firmCount + 3 * this.periodCount + 1 + this.productCount) * (Number.EPSILON / 2) * largestSum
    );
  }

  toProblem(firm: LotSizingProblem): RoughProblem {
    const runs = [
      firm.demand,
      firm.setupCost,
      firm.purchaseCost,
      firm.holdingCost,
      delayCosts(firm, this.rule),
    ];
    const problem = this.empty();
    let at = 0;
    for (const run of runs) for (const value of run) problem[at++] = Number(value);
    // No order arrives within the lead time.
    return problem.fill(
      Infinity,
      this.periodCount,
      this.periodCount + Math.min(firm.leadTime, this.periodCount),
    );
  }

  pricesIn(problem: RoughProblem): Float64Array {
    return problem.subarray(2 * this.periodCount, 3 * this.periodCount);
  }

  /** The problem of no firm at all, which changes nothing that it is pooled with. */
  empty(): RoughProblem {
    return this.clear(new Float64Array(RUNS * this.periodCount));
  }

  clear(problem: RoughProblem): RoughProblem {
    return problem.fill(0, 0, this.periodCount).fill(Infinity, this.periodCount);
  }

  lowerPrices(target: RoughProblem, other: RoughProblem): void {
    const { periodCount } = this;
    for (let at = 2 * periodCount; at < 3 * periodCount; at++)
      if (other[at] < target[at]) target[at] = other[at];
    this.work += periodCount;
  }

  poolInto(target: RoughProblem, one: RoughProblem, other: RoughProblem): void {
    const { periodCount } = this;
    for (let at = 0; at < periodCount; at++) target[at] = one[at] + other[at];
    for (let at = periodCount; at < target.length; at++)
      target[at] = one[at] < other[at] ? one[at] : other[at];
    this.work += target.length;
  }

  /**
   * Zangwill's recursion. An order's reach ends where a further order on the way would pay for its own setup:
   * `room` is the demand that it can still take on before that is so.
   */
  cost(problem: RoughProblem): number {
    const { periodCount, bestBefore } = this;
    const [setup, purchase, holding, delay] = [
      periodCount,
      2 * periodCount,
      3 * periodCount,
      4 * periodCount,
    ];
    const allowsBacklog = this.rule !== 'FORBIDDEN';
    let steps = 0;
    bestBefore.fill(Infinity)[0] = 0;
    for (let order = 0; order < periodCount; order++) {
      let cost = bestBefore[order];
      if (problem[order] === 0 && cost < bestBefore[order + 1]) bestBefore[order + 1] = cost;
      let unit = problem[purchase + order];
      for (let t = order - 1, late = 0, room = UNLIMITED; allowsBacklog && t >= 0; t--, steps++) {
        unit += problem[delay + t];
        room = narrow(room, unit - problem[purchase + t], problem[setup + t]) - problem[t];
        if (room < 0) break;
        late += unit * problem[t];
        if (bestBefore[t] + late < cost) cost = bestBefore[t] + late;
      }
      cost += problem[setup + order];
      unit = problem[purchase + order];
      for (let t = order, room = UNLIMITED; t < periodCount; t++, steps++) {
        room = narrow(room, unit - problem[purchase + t], problem[setup + t]) - problem[t];
        if (room < 0) break;
        cost += unit * problem[t];
        if (cost < bestBefore[t + 1]) bestBefore[t + 1] = cost;
        unit += problem[holding + t];
      }
    }
    this.work += steps + problem.length;
    if (bestBefore[periodCount] > this.largestCost) this.largestCost = bestBefore[periodCount];
    return bestBefore[periodCount];
  }
}

function narrow(room: number, savingPerUnit: number, setupCost: number): number {
  return savingPerUnit * room > setupCost ? setupCost / savingPerUnit : room;
}
