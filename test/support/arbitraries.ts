import fc from 'fast-check';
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

function exactly<T>(length: number, item: fc.Arbitrary<T>) {
  return fc.array(item, { minLength: length, maxLength: length });
}
