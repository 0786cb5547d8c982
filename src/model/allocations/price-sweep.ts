// One sweep of dual ascent on the facility-location form of lot-sizing, in O(T²) steps. docs/model.md derives it.
// A "level" is a unit price plus the backlog cost since the first period (y there), and a "threshold" is
// a unit cost plus the same (g). Levels never fall as the sweep goes on, and thresholds never fall with time.
import { invariant } from '../invariant.js';
import type { UnitCost } from '../lot-sizing/unit-cost.js';
import type { Amounts } from '../numbers/amounts.js';
import { gcd } from '../numbers/gcd.js';

export interface PricingProblem {
  readonly demand: readonly bigint[];
  /** Null where no order can arrive. The other periods are consecutive, and there is at least one. */
  readonly setupCost: readonly (bigint | null)[];
  readonly unitCost: UnitCost;
}

/** A possible order, and the run of periods from the current one whose thresholds its level has passed. */
interface Order {
  readonly period: number;
  /** The setup cost that the prices have not yet paid, over the sweep's denominator. */
  slack: bigint;
  runEnd: number;
  runDemand: bigint;
  runCost: bigint;
}

/** Unit prices that load the setup costs on early periods: 0 for a period without demand. */
export function sweepPrices({ demand, setupCost, unitCost }: PricingProblem): Amounts {
  const last = demand.length - 1;
  const longestWait = unitCost(last, 0);
  const backlogSinceStart = demand.map((_, t) =>
    longestWait === null ? 0n : longestWait - (unitCost(last, t) ?? 0n),
  );
  const threshold = (order: Order, period: number): bigint | null => {
    const cost = unitCost(order.period, period);
    return cost === null ? null : cost + backlogSinceStart[period];
  };
  const orders = setupCost.flatMap((slack, period): Order[] =>
    slack === null ? [] : [{ period, slack, runEnd: 0, runDemand: 0n, runCost: 0n }],
  );
  const prices = demand.map(() => 0n);
  let denominator = 1n;

  /** The highest level that the order's slack can bear, times its run's demand and the denominator. */
  function bearable(order: Order, period: number): bigint {
    const wholeSlack = order.slack / denominator;
    // Without backlog, no later period need follow this one's level, so the run stays one period long.
    const end = longestWait === null ? period : last;
    for (order.runEnd = Math.max(order.runEnd, period); order.runEnd <= end; order.runEnd++) {
      const next = threshold(order, order.runEnd);
      if (next === null || next * order.runDemand - order.runCost > wholeSlack) break;
      order.runDemand += demand[order.runEnd];
      order.runCost += demand[order.runEnd] * next;
    }
    return order.slack + order.runCost * denominator;
  }

  /** The least level that any order bears. The denominator grows until that is a whole number over it. */
  function settleLevel(period: number): bigint {
    const nearest = orders[Math.max(0, Math.min(period - orders[0].period, orders.length - 1))];
    let level = bearable(nearest, period);
    let divisor = nearest.runDemand;
    let floor = level / divisor / denominator;
    for (const order of orders) {
      const start = threshold(order, period);
      if (start === null || start > floor) continue;
      const own = bearable(order, period);
      if (own * divisor >= level * order.runDemand) continue;
      [level, divisor] = [own, order.runDemand];
      floor = level / divisor / denominator;
    }
    const common = gcd(level, divisor);
    if (common !== divisor) growDenominator(divisor / common, period);
    return level / common;
  }

  function growDenominator(factor: bigint, pricedCount: number): void {
    denominator *= factor;
    for (const order of orders) order.slack *= factor;
    for (let period = 0; period < pricedCount; period++) prices[period] *= factor;
  }

  demand.forEach((quantity, period) => {
    if (quantity === 0n) return;
    const level = settleLevel(period);
    const floor = level / denominator;
    prices[period] = level - backlogSinceStart[period] * denominator;
    for (const order of orders) {
      const start = threshold(order, period);
      if (start === null) continue;
      if (start <= floor) order.slack -= quantity * (level - start * denominator);
      invariant(order.slack >= 0n, 'prices pay no more than a setup cost');
      if (order.runEnd <= period) continue;
      order.runDemand -= quantity;
      order.runCost -= quantity * start;
    }
  });
  return { numerators: prices, denominator };
}
