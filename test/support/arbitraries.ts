import fc from 'fast-check';
import Fraction from 'fraction.js';
import type { SituationInput } from '../../src/model/lot-sizing/create-situation.js';
import { BACKLOG_RULES, type BacklogRule } from '../../src/model/lot-sizing/situation.js';

const whole = (max: number) => fc.integer({ min: 0, max }).map(String);
const decimal = (max: number, places: number) =>
  fc
    .tuple(whole(max), whole(10 ** places - 1))
    .map(([units, decimals]) => `${units}.${decimals.padStart(places, '0')}`);
const halfZeros = (value: fc.Arbitrary<string>) => fc.oneof(fc.constant('0'), value);
const nearLimit = fc.constantFrom('1000000000000', '999999999999.999999', '999999999999.999998');

/** Demand, setup costs and unit costs of each kind of situation. */
const VALUES = {
  ties: [whole(2), whole(3), whole(2)],
  sparse: [halfZeros(halfZeros(whole(9))), halfZeros(whole(20)), halfZeros(whole(4))],
  ordinary: [whole(60), whole(400), whole(8)],
  decimals: [decimal(40, 2), decimal(200, 2), decimal(4, 3)],
  /** Sums past 2^53. */
  large: [halfZeros(decimal(5000, 6)), decimal(20000, 6), decimal(9, 6)],
  /** Sums near 2^150, and plans that differ in the last digit alone. */
  extreme: [0, 1, 2].map(() =>
    fc.oneof(nearLimit, fc.constantFrom('0', '0.000001', '1'), decimal(1e12 - 1, 6)),
  ),
};

export type SituationKind = keyof typeof VALUES;
export const SITUATION_KINDS = Object.keys(VALUES) as SituationKind[];

export interface SituationShape {
  minFirms?: number;
  maxFirms?: number;
  minPeriods?: number;
  maxPeriods?: number;
  kinds?: readonly SituationKind[];
  rules?: readonly BacklogRule[];
}

/** Invented situations. One in three gives every firm the same costs. */
export function situationInputs(shape: SituationShape = {}): fc.Arbitrary<SituationInput> {
  const { minFirms = 1, maxFirms = 4, minPeriods = 1, maxPeriods = 6 } = shape;
  return fc
    .record({
      kind: fc.constantFrom(...(shape.kinds ?? SITUATION_KINDS)),
      backlogRule: fc.constantFrom(...(shape.rules ?? BACKLOG_RULES)),
      firmCount: fc.integer({ min: minFirms, max: maxFirms }),
      periodCount: fc.integer({ min: minPeriods, max: maxPeriods }),
      hasEqualCosts: fc.constantFrom(false, false, true),
    })
    .chain(({ kind, backlogRule, firmCount, periodCount, hasEqualCosts }) => {
      const [demand, setupCost, unitCost] = VALUES[kind].map((value) => exactly(periodCount, value));
      const firm = fc.record({
        demand,
        setupCost,
        purchaseCost: unitCost,
        holdingCost: unitCost,
        backlogCost: unitCost,
      });
      return exactly(firmCount, firm).map((firms) => ({
        backlogRule,
        firms: firms.map((own) => ({ ...(hasEqualCosts ? firms[0] : own), demand: own.demand })),
      }));
    });
}

export interface BuyingShape extends SituationShape {
  maxProducts?: number;
  /** Every firm buys every product. */
  isDense?: boolean;
}

/**
 * Invented scenarios with any mix of products, firms that do not buy them, stock, lead times and tiers.
 * Their net demand can always be met.
 */
export function buyingInputs(shape: BuyingShape = {}): fc.Arbitrary<any> {
  const { minFirms = 1, maxFirms = 4, minPeriods = 1, maxPeriods = 5, maxProducts = 3 } = shape;
  return fc
    .record({
      kind: fc.constantFrom(...(shape.kinds ?? SITUATION_KINDS)),
      backlogRule: fc.constantFrom(...(shape.rules ?? BACKLOG_RULES)),
      firmCount: fc.integer({ min: minFirms, max: maxFirms }),
      periodCount: fc.integer({ min: minPeriods, max: maxPeriods }),
    })
    .chain(({ kind, backlogRule, firmCount, periodCount }) => {
      const [quantity, setupCost, unitCost] = VALUES[kind];
      const series = (value) => exactly(periodCount, value);
      const figures = fc.record({
        demand: series(quantity),
        setupCost: series(setupCost),
        purchaseCost: series(unitCost),
        holdingCost: series(unitCost),
        backlogCost: series(unitCost),
        openingStock: halfZeros(quantity),
        // Net demand must stay within the limit on a value.
        openingBacklog: kind === 'extreme' ? fc.constant('0') : halfZeros(halfZeros(quantity)),
        safetyStock: kind === 'extreme' ? fc.constant('0') : halfZeros(halfZeros(quantity)),
        volumeToDate: halfZeros(quantity),
        arrivals: series(halfZeros(halfZeros(halfZeros(quantity)))),
        // Each tier starts at some twentieths of the product's whole demand.
        twentieths: fc.uniqueArray(fc.integer({ min: 0, max: 21 }), { maxLength: 3 }),
        percents: exactly(
          3,
          halfZeros(
            kind === 'ties'
              ? fc.constantFrom('50', '100')
              : fc.oneof(whole(40), decimal(30, kind === 'extreme' ? 6 : 1)),
          ),
        ),
        amounts: exactly(3, halfZeros(halfZeros(unitCost))),
      });
      const product = fc.record({
        leadTime: fc.oneof(fc.constant(0), fc.integer({ min: 0, max: Math.min(3, periodCount - 1) })),
        buyers: exactly(firmCount, figures),
        buys: exactly(
          firmCount,
          shape.isDense ? fc.constant(true) : fc.constantFrom(true, true, true, false),
        ),
      });
      return fc.array(product, { minLength: 1, maxLength: maxProducts }).map((products) => ({
        backlogRule,
        periods: Array.from({ length: periodCount }, (_, period) => String(period + 1)),
        products: products.map(({ leadTime }, index) => ({ name: `P${index + 1}`, leadTime })),
        firms: Array.from({ length: firmCount }, (_, firm) => ({
          name: `F${firm + 1}`,
          products: products.flatMap((own, index) =>
            own.buys[firm] ? { product: `P${index + 1}`, ...toFigures(own, firm, backlogRule) } : [],
          ),
        })),
      }));
    });
}

function toFigures({ leadTime, buyers }, firm: number, rule: BacklogRule) {
  const { arrivals, twentieths, percents, amounts, ...figures } = buyers[firm];
  const rising = (values) => values.toSorted((a, b) => new Fraction(a).compare(b));
  const wholeDemand = buyers.flatMap(({ demand }) => demand).reduce((sum, units) => sum + Number(units), 0);
  const volumes = rising(twentieths).map((part) => Math.min(1e12, Math.floor((wholeDemand * part) / 20)));
  const isUrgent = (period: number) => rule === 'FORBIDDEN' && period < leadTime;
  return {
    ...figures,
    openingBacklog: isUrgent(0) ? '0' : figures.openingBacklog,
    openOrders: arrivals
      .map((quantity, period) => ({
        period: period + 1,
        quantity: isUrgent(period) ? figures.demand[period] : quantity,
      }))
      .filter(({ quantity }) => Number(quantity) > 0),
    volumeTiers: [...new Set(volumes)].map((fromVolume, tier) => ({
      fromVolume: String(fromVolume),
      percentOff: rising(percents)[tier],
      amountOff: rising(amounts)[tier],
    })),
  };
}

function exactly<T>(length: number, item: fc.Arbitrary<T>) {
  return fc.array(item, { minLength: length, maxLength: length });
}
