import type { AllocationMethod } from '../model/results.js';
import type { Exact } from '../model/numbers/exact.js';
import type { Consortium } from '../platform/database/generated/client.js';
import { reject } from '../platform/user-error.js';
import { isZero, validateWeights, type FirmAmount } from './firm-amounts.js';

const NEED_EVERY_COALITION: readonly AllocationMethod[] = [
  'EXTENDED_OWEN',
  'NUCLEOLUS',
  'TAU',
  'EQUAL_PROFIT',
];
const PATH = ['input', 'agreement'];

/** How a consortium has agreed to split its cost. Without one, it goes by the recommended method. */
export interface Agreement {
  readonly method: AllocationMethod;
  readonly weights?: readonly FirmAmount[] | null;
}

export function agreementOf({
  agreedMethod,
  agreedWeights,
}: Pick<Consortium, 'agreedMethod' | 'agreedWeights'>): Agreement | null {
  const weights = agreedWeights as Record<string, Exact> | null;
  if (!agreedMethod) return null;
  return {
    method: agreedMethod,
    weights: weights && Object.entries(weights).map(([firmId, amount]) => ({ firmId, amount })),
  };
}

/** Checks that the consortium's analyses will have this split, and gives its weights by firm id. */
export function validateAgreement(
  { method, weights }: Agreement,
  memberIds: readonly string[],
  isExhaustive: boolean,
): Record<string, Exact> | null {
  if (!isExhaustive && NEED_EVERY_COALITION.includes(method)) {
    const message = `The agreed method, ${method}, needs an analysis that goes through every coalition. Agree on another, or choose a depth and members that allow it.`;
    reject([...PATH, 'method'], 'INVALID', message);
  }
  if (!weights) return null;
  if (method !== 'EXTENDED_OWEN')
    reject([...PATH, 'weights'], 'INVALID', 'Only EXTENDED_OWEN takes weights.');
  const amounts = validateWeights(weights, memberIds, [...PATH, 'weights']);
  return Object.fromEntries(memberIds.map((id, position) => [id, amounts[position]]));
}

/** The weights in the members' order. Null where they do not fit, as in an analysis from before the members changed. */
export function weightsFor(weights: readonly FirmAmount[], memberIds: readonly string[]): Exact[] | null {
  const byFirm = new Map(weights.map(({ firmId, amount }) => [firmId, amount]));
  const amounts = memberIds.flatMap((id) => byFirm.get(id) ?? []);
  return amounts.length === memberIds.length && !amounts.every(isZero) ? amounts : null;
}
