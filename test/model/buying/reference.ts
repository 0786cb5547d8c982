// The rules of docs/model.md, from the input's decimals and as they are written. It shares no code with the model.
import Fraction from 'fraction.js';
import { bruteForceCosts, membersOf } from '../../support/brute-force.js';
import { allCoalitions, fraction, maskOf, total } from '../support.js';

// Enough decimals for any input: a price has six, and a percentage gives it eight more.
const QUANTITY = 10n ** 6n;
const UNIT_COST = 10n ** 14n;
export const MONEY = QUANTITY * UNIT_COST;

const scaled = (value, scale: bigint) => fraction(value).mul(scale).n;
const add = (values: bigint[]) => values.reduce((a, b) => a + b, 0n);
const least = (values: Fraction[]) => values.reduce((a, b) => (a.lt(b) ? a : b));
const atLeastZero = (value: Fraction) => (value.lt(0) ? fraction(0) : value);

function netDemand(own, leadTime: number, backlogRule: string): bigint[] {
  const units = (value) => scaled(value, QUANTITY);
  const isForbidden = backlogRule === 'FORBIDDEN';
  const need = [0n];
  for (let t = 1; t <= own.demand.length; t++) {
    const open = own.openOrders.filter(({ period }) => period <= t || (!isForbidden && period <= leadTime));
    const wanted =
      units(own.openingBacklog) +
      add(own.demand.slice(0, t).map(units)) +
      (isForbidden && t <= leadTime ? 0n : units(own.safetyStock)) -
      units(own.openingStock) -
      add(open.map(({ quantity }) => units(quantity)));
    need.push(wanted > need[t - 1] ? wanted : need[t - 1]);
  }
  return need.slice(1).map((needed, t) => needed - need[t]);
}

export function referenceProducts({ backlogRule, periods, products, firms }) {
  return products.map(({ name, leadTime }) => {
    const figuresOf = (firm) => firm.products.find(({ product }) => product === name);
    const buyers = [...firms.keys()].filter((firm) => figuresOf(firms[firm]));
    const figures = buyers.map((firm) => figuresOf(firms[firm]));
    const problems = figures.map((own) => ({
      demand: netDemand(own, leadTime, backlogRule),
      setupCost: own.setupCost.map((cost) => scaled(cost, MONEY)),
      ...Object.fromEntries(
        ['purchaseCost', 'holdingCost', 'backlogCost'].map((cost) => [
          cost,
          own[cost].map((value) => scaled(value, UNIT_COST)),
        ]),
      ),
    }));
    const contracts = figures.map((own, buyer) => ({
      volume: add(problems[buyer].demand) + scaled(own.volumeToDate, QUANTITY),
      tiers: own.volumeTiers.map((tier) => ({
        fromVolume: scaled(tier.fromVolume, QUANTITY),
        percentOff: scaled(tier.percentOff, 10n ** 6n),
        amountOff: scaled(tier.amountOff, UNIT_COST),
      })),
    }));
    return { backlogRule, periodCount: periods.length, leadTime, buyers, firms: problems, contracts };
  });
}

export function referenceGame(input) {
  const firmCount = input.firms.length;
  const costs = bruteForceCosts({ firmCount, products: referenceProducts(input) });
  const costOf = (members) => new Fraction(costs[maskOf(members)], MONEY);
  const gainOf = (members, shares) =>
    fraction(total(members.map((firm) => shares[firm]))).sub(costOf(members));
  const coalitions = allCoalitions(firmCount);
  const everyone = coalitions.at(-1)!;
  return {
    coalitions,
    costOf,
    largestGain: (shares) => least(coalitions.map((members) => gainOf(members, shares).neg())).neg(),
    isStable: (shares) =>
      gainOf(everyone, shares).equals(0) && coalitions.every((members) => gainOf(members, shares).lte(0)),
  };
}

/** δ for each buyer and period, given the period prices. */
export function referenceCredits(product, periodPrices: readonly string[]): string[][] {
  const { backlogRule, periodCount, leadTime, buyers } = product;
  const members = membersOf(product, 2 ** buyers.length - 1);
  const periods = [...Array(periodCount).keys()];
  const route = (s, t): [string, number][] => [
    ['purchaseCost', s],
    ...periods.filter((r) => s <= r && r < t).map((r): any => ['holdingCost', r]),
    ...periods
      .filter((r) => t <= r && r < s)
      .map((r): any => ['backlogCost', backlogRule === 'END_OF_PERIOD' ? r : r + 1]),
  ];
  const offers = ([cost, r]) => members.map((member) => new Fraction(member[cost][r], UNIT_COST));
  const sum = (values: Fraction[]) => values.reduce((a, b) => a.add(b), fraction(0));
  const gapOf = (buyer, step) => {
    const others = offers(step).filter((_, other) => other !== buyer);
    return others.length === 0 ? fraction(0) : atLeastZero(least(others).sub(offers(step)[buyer]));
  };

  const byPeriod = periods.map((t) => {
    if (members.every(({ demand }) => demand[t] === 0n)) return members.map(() => '0');
    const orders = periods
      .filter((s) => s >= leadTime && (s <= t || backlogRule !== 'FORBIDDEN'))
      .map((s) => ({
        room: atLeastZero(sum(route(s, t).map((step) => least(offers(step)))).sub(periodPrices[t])),
        gaps: members.map((_, buyer) => sum(route(s, t).map((step) => gapOf(buyer, step)))),
      }));
    const most = members.map((_, buyer) => least(orders.map(({ room, gaps }) => room.add(gaps[buyer]))));
    const parts = orders.flatMap(({ room, gaps }) => {
      const divisor = sum(most.map((own, buyer) => atLeastZero(own.sub(gaps[buyer]))));
      return divisor.equals(0) ? [] : room.div(divisor);
    });
    const part = least([fraction('1/2'), ...parts]);
    return most.map((own) => own.mul(part).mul(1e6).floor().div(1e6).toFraction());
  });
  return members.map((_, buyer) => byPeriod.map((credits) => credits[buyer]));
}
