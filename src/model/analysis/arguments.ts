// Checks on what callers pass to an analysis. Library users reach these with no server in between.
import { InputError } from '../input-error.js';
import { MEASURES } from '../inputs.js';
import { createSituation, type SituationInput } from '../lot-sizing/create-situation.js';
import type { Situation } from '../lot-sizing/situation.js';
import { lowestTerms } from '../numbers/amounts.js';
import { decimalToExact } from '../numbers/decimal.js';
import { toRatio, WHOLE_OR_FRACTION, type Exact } from '../numbers/exact.js';
import {
  ALLOCATION_METHODS,
  type AllocationMethod,
  type CoalitionFilter,
  type Members,
  type WeightedCoalition,
} from '../results.js';

/** A decimal such as `12.5`, or a fraction such as `1/3`. A number is read as the decimal that it prints as. */
export type AmountInput = string | number;

const MOST_PLACES = 18;

/** Checks the lists' shape, which plain JavaScript does not promise, and then their values. */
export function validateSituation(input: SituationInput): Situation {
  requireList(input?.firms, 'The firms');
  if (input.periods != null) requireList(input.periods, 'The periods');
  for (const [index, firm] of input.firms.entries()) {
    if (firm == null) throw new InputError(`firms[${index}] needs demand and costs.`);
    for (const measure of MEASURES) {
      if (firm[measure] != null) requireList(firm[measure], `firms[${index}].${measure}`);
    }
  }
  return createSituation(input);
}

/** Keeps the order, and allows repeats. */
export function validateFirms(firms: Members, firmCount: number): Members {
  requireList(firms, 'Firms');
  for (const firm of firms) {
    if (Number.isInteger(firm) && firm >= 0 && firm < firmCount) continue;
    throw new InputError(`There is no firm at position ${firm}. Positions go from 0 to ${firmCount - 1}.`);
  }
  return firms;
}

export function validateCoalition(members: Members, firmCount: number): Members {
  const sorted = validateFirms(members, firmCount).toSorted((a, b) => a - b);
  if (sorted.length === 0) throw new InputError('A coalition needs at least one firm.');
  if (new Set(sorted).size < sorted.length) throw new InputError('A coalition names each firm once.');
  return sorted;
}

export function validateFilter(filter: CoalitionFilter, firmCount: number): CoalitionFilter {
  if (filter?.limit == null) throw new InputError('A list of coalitions needs a limit.');
  if (!Number.isInteger(filter.size ?? 0)) throw new InputError('A coalition’s size is a whole number.');
  validateFirms(filter.containing ?? [], firmCount);
  validateFirms(filter.after ?? [], firmCount);
  return filter;
}

/** Fractions are left unreduced, which would be slow for long ones. */
export function validateAmounts(
  amounts: readonly AmountInput[],
  firmCount: number,
  noun: 'shares' | 'weights',
): Exact[] {
  requireList(amounts, `The ${noun}`);
  if (amounts.length !== firmCount) {
    throw new InputError(
      `The ${noun} need one value for each of the ${firmCount} firms, not ${amounts.length}.`,
    );
  }
  return Array.from(amounts, parseAmount);
}

export function validateWeights(weights: readonly AmountInput[], firmCount: number): Exact[] {
  const read = validateAmounts(weights, firmCount, 'weights').map(validateWeight);
  if (read.every((weight) => weight === '0')) throw new InputError('At least one weight must be above zero.');
  return read;
}

export function validateCollection(
  collection: readonly WeightedCoalition[],
  firmCount: number,
): WeightedCoalition[] {
  requireList(collection, 'A collection’s coalitions');
  if (collection.length === 0) throw new InputError('A collection needs at least one coalition.');
  return collection.map((entry) => ({
    members: validateCoalition(entry?.members, firmCount),
    weight: validateWeight(entry.weight),
  }));
}

export function validatePlaces(places: number): number {
  if (Number.isInteger(places) && places >= 0 && places <= MOST_PLACES) return places;
  throw new InputError(`Amounts are rounded to between 0 and ${MOST_PLACES} decimals, not ${places}.`);
}

export function validateMethod(method: AllocationMethod): AllocationMethod {
  if (ALLOCATION_METHODS.includes(method)) return method;
  throw new InputError(`${method} is not a method. Choose from ${ALLOCATION_METHODS.join(', ')}.`);
}

export function parseAmount(amount: AmountInput): Exact {
  const text = String(amount).trim();
  const exact = WHOLE_OR_FRACTION.test(text) ? text : decimalToExact(text);
  if (exact !== null) return exact;
  throw new InputError(
    `${JSON.stringify(text.slice(0, 40))} is not a decimal or a fraction, such as 12.5 or 1/3.`,
  );
}

function validateWeight(weight: Exact): Exact {
  const exact = lowestTerms(...toRatio(parseAmount(weight)));
  if (exact.startsWith('-')) throw new InputError('Weights are zero or more.');
  return exact;
}

export function requireList(value: unknown, subject: string): void {
  if (!Array.isArray(value)) throw new InputError(`${subject} must be given as a list.`);
}
