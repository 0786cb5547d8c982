import type { Agreement } from '../consortia/agreement.js';
import { METHODS } from '../model/methods.js';
import { sum, toAmounts } from '../model/numbers/amounts.js';
import type { SettlementRecord } from './records.js';

export function agreementIn({ method, weights, labels }: SettlementRecord): Agreement {
  return { method, weights: weights?.map((amount, firm) => ({ firmId: labels.firms[firm].id, amount })) };
}

export function areSameMembers(one: readonly string[], other: readonly string[]): boolean {
  return one.toSorted().join() === other.toSorted().join();
}

/** Whether two agreements give these members the same shares, whatever the data. Weights count by their proportions. */
export function isSameSplit(one: Agreement, other: Agreement, memberIds: readonly string[]): boolean {
  if (one.method !== other.method) return false;
  if (!one.weights && !other.weights) return true;
  const [left, right] = [one, other].map((agreement) => weightsOf(agreement, memberIds));
  if (!left || !right) return false;
  const [leftSum, rightSum] = [sum(left), sum(right)];
  return (
    leftSum > 0n && rightSum > 0n && left.every((weight, firm) => weight * rightSum === right[firm] * leftSum)
  );
}

/** Null unless they are for exactly these members. */
function weightsOf({ method, weights }: Agreement, memberIds: readonly string[]): readonly bigint[] | null {
  if (!weights) return METHODS[method].weights === 'optional' ? memberIds.map(() => 1n) : null;
  const byFirm = new Map(weights.map(({ firmId, amount }) => [firmId, amount]));
  const amounts = memberIds.flatMap((id) => byFirm.get(id) ?? []);
  const fits = amounts.length === memberIds.length && weights.length === memberIds.length;
  return fits ? toAmounts(amounts).numerators : null;
}
