import type { BacklogRule, LotSizingProblem } from './situation.js';

/** The cost of one unit ordered in one period for another: the paper's u(s,t). Null where the rule forbids it. */
export type UnitCost = (orderPeriod: number, demandPeriod: number) => bigint | null;

/** Takes O(T) to prepare, and O(1) for each answer. */
export function unitCostOf(problem: LotSizingProblem, rule: BacklogRule): UnitCost {
  const { purchaseCost, holdingCost } = problem;
  const holdingBefore = sumsBefore(holdingCost);
  const delayBefore = sumsBefore(delayCosts(problem, rule));
  return (orderPeriod, demandPeriod) => {
    const price = purchaseCost[orderPeriod];
    if (orderPeriod <= demandPeriod) return price + holdingBefore[demandPeriod] - holdingBefore[orderPeriod];
    return rule === 'FORBIDDEN' ? null : price + delayBefore[orderPeriod] - delayBefore[demandPeriod];
  };
}

/** For each period, the cost of leaving one unit unserved until the next. The last is never paid. */
export function delayCosts({ backlogCost }: LotSizingProblem, rule: BacklogRule): readonly bigint[] {
  return rule === 'START_OF_PERIOD' ? [...backlogCost.slice(1), 0n] : backlogCost;
}

function sumsBefore(series: readonly bigint[]): bigint[] {
  const sums = [0n];
  for (let period = 0; period < series.length; period++) sums.push(sums[period] + series[period]);
  return sums;
}
