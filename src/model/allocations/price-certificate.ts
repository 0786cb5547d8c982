import { ceilDivide } from '../numbers/quotients.js';
import { dot, type Amounts } from '../numbers/amounts.js';
import type { PricingProblem } from './price-sweep.js';

/**
 * Whether the prices collect the total cost exactly, and no possible order could undercut them by more than
 * its setup cost. Then they charge no coalition more than its own best plan costs. Takes O(T²).
 */
export function isCertified(problem: PricingProblem, totalCost: bigint, prices: Amounts): boolean {
  const { demand, setupCost, unitCost } = problem;
  const { numerators, denominator } = prices;
  if (dot(demand, numerators) !== totalCost * denominator) return false;

  // A whole unit cost lies below a price exactly when it lies below the price's ceiling.
  const ceilings = numerators.map((price) => ceilDivide(price, denominator));
  const charges = numerators.map((price, period) => price * demand[period]);
  return setupCost.every((setup, orderPeriod) => {
    if (setup === null) return true;
    let charged = 0n;
    let cost = setup;
    demand.forEach((quantity, period) => {
      const offer = unitCost(orderPeriod, period);
      if (offer === null || offer >= ceilings[period]) return;
      charged += charges[period];
      cost += quantity * offer;
    });
    return charged <= cost * denominator;
  });
}
