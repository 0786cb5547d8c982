// Checks on what callers pass to an analysis. Library users reach these with no server in between.
import { InputError } from '../input-error.js';
import { lowestTerms } from '../numbers/amounts.js';
import { decimalToExact } from '../numbers/decimal.js';
import { toRatio, type Exact } from '../numbers/exact.js';
import {
  ALLOCATION_METHODS,
  type AllocationMethod,
  type Members,
  type WeightedCoalition,
} from './results.js';

const WHOLE_OR_FRACTION = /^-?\d+(?:\/0*[1-9]\d*)?$/;
const MOST_PLACES = 18;

/** Keeps the order, and allows repeats. */
export function readFirms(firms: Members, firmCount: number): Members {
  requireList(firms, 'Firms');
  for (const firm of firms) {
    if (Number.isInteger(firm) && firm >= 0 && firm < firmCount) continue;
    throw new InputError(`There is no firm at position ${firm}. Positions go from 0 to ${firmCount - 1}.`);
  }
  return firms;
}

export function readCoalition(members: Members, firmCount: number): Members {
  const sorted = readFirms(members, firmCount).toSorted((a, b) => a - b);
  if (sorted.length === 0) throw new InputError('A coalition needs at least one firm.');
  if (new Set(sorted).size < sorted.length) throw new InputError('A coalition names each firm once.');
  return sorted;
}

/** Fractions are left unreduced, which would be slow for long ones. */
export function readAmounts(
  amounts: readonly Exact[],
  firmCount: number,
  noun: 'shares' | 'weights',
): Exact[] {
  requireList(amounts, `The ${noun}`);
  if (amounts.length !== firmCount) {
    throw new InputError(
      `The ${noun} need one value for each of the ${firmCount} firms, not ${amounts.length}.`,
    );
  }
  return Array.from(amounts, readAmount);
}

export function readWeights(weights: readonly Exact[], firmCount: number): Exact[] {
  const read = readAmounts(weights, firmCount, 'weights').map(readWeight);
  if (read.every((weight) => weight === '0')) throw new InputError('At least one weight must be above zero.');
  return read;
}

export function readCollection(
  collection: readonly WeightedCoalition[],
  firmCount: number,
): WeightedCoalition[] {
  requireList(collection, 'A collection’s coalitions');
  if (collection.length === 0) throw new InputError('A collection needs at least one coalition.');
  return collection.map(({ members, weight }) => ({
    members: readCoalition(members, firmCount),
    weight: readWeight(weight),
  }));
}

export function readPlaces(places: number): number {
  if (Number.isInteger(places) && places >= 0 && places <= MOST_PLACES) return places;
  throw new InputError(`Amounts are rounded to between 0 and ${MOST_PLACES} decimals, not ${places}.`);
}

export function readMethod(method: AllocationMethod): AllocationMethod {
  if (ALLOCATION_METHODS.includes(method)) return method;
  throw new InputError(`${method} is not a method. Choose from ${ALLOCATION_METHODS.join(', ')}.`);
}

export function readAmount(amount: Exact): Exact {
  const text = String(amount).trim();
  const exact = WHOLE_OR_FRACTION.test(text) ? text : decimalToExact(text);
  if (exact !== null) return exact;
  throw new InputError(
    `${JSON.stringify(text.slice(0, 40))} is not a decimal or a fraction, such as 12.5 or 1/3.`,
  );
}

function readWeight(weight: Exact): Exact {
  const exact = lowestTerms(...toRatio(readAmount(weight)));
  if (exact.startsWith('-')) throw new InputError('Weights are zero or more.');
  return exact;
}

function requireList(value: unknown, subject: string): void {
  if (!Array.isArray(value)) throw new InputError(`${subject} must be given as a list.`);
}
