import type { LotSizingProblem, Situation } from '../lot-sizing/situation.js';
import { unitCostOf } from '../lot-sizing/unit-cost.js';
import { dot, lowestTerms, toExacts, type Amounts } from '../numbers/amounts.js';
import { toRatio, type Exact, type Ratio } from '../numbers/exact.js';
import { gcd, lcm } from '../numbers/gcd.js';
import { isCertified } from './price-certificate.js';
import { sweepPrices, type PricingProblem } from './price-sweep.js';

export interface PeriodPrices {
  /** For each period, in the caller's money for the caller's unit of quantity. */
  readonly unitPrices: Exact[];
  readonly shares: Exact[];
  readonly isCertified: boolean;
}

/** Charges every firm the same unit price in each period: the mean of a forward and a backward sweep. */
export function periodPrices(
  situation: Situation,
  pooled: LotSizingProblem,
  totalCost: bigint,
): PeriodPrices {
  const { demand, setupCost } = pooled;
  const problem = { demand, setupCost, unitCost: unitCostOf(pooled, situation.backlogRule) };
  const backward = sweepPrices(reverseTime(problem));
  const prices = mean(sweepPrices(problem), { ...backward, numerators: backward.numerators.toReversed() });

  const denominator = prices.denominator * situation.moneyScale;
  return {
    unitPrices: toExacts({
      numerators: prices.numerators.map((price) => price * situation.quantityScale),
      denominator,
    }),
    shares: toExacts({
      numerators: situation.firms.map((firm) => dot(firm.demand, prices.numerators)),
      denominator,
    }),
    isCertified: isCertified(problem, totalCost, prices),
  };
}

/** For each of the firms, what the prices charge it in each period. */
export function chargesByPeriod(
  situation: Situation,
  unitPrices: readonly Exact[],
  firms: readonly number[],
): Exact[][] {
  const prices = unitPrices.map(toRatio);
  return firms.map((firm) =>
    situation.firms[firm].demand.map((quantity, period) =>
      times(prices[period], quantity, situation.quantityScale),
    ),
  );
}

/** Cancels crosswise, so that no gcd meets two long numbers. The price is in lowest terms. */
function times([price, priceDenominator]: Ratio, quantity: bigint, scale: bigint): Exact {
  const [units, per] = toRatio(lowestTerms(quantity, scale));
  const [first, second] = [gcd(price, per), gcd(units, priceDenominator)];
  const numerator = (price / first) * (units / second);
  const denominator = (priceDenominator / second) * (per / first);
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}

function reverseTime({ demand, setupCost, unitCost }: PricingProblem): PricingProblem {
  const last = demand.length - 1;
  return {
    demand: demand.toReversed(),
    setupCost: setupCost.toReversed(),
    unitCost: (orderPeriod, demandPeriod) => unitCost(last - orderPeriod, last - demandPeriod),
  };
}

function mean(one: Amounts, other: Amounts): Amounts {
  const common = lcm(one.denominator, other.denominator);
  const [oneFactor, otherFactor] = [common / one.denominator, common / other.denominator];
  return {
    numerators: one.numerators.map(
      (value, period) => value * oneFactor + other.numerators[period] * otherFactor,
    ),
    denominator: 2n * common,
  };
}
