import { InputError } from '../input-error.js';
import { toAmounts, toExacts, type Amounts } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import { gcd } from '../numbers/gcd.js';
import type { CostTable } from './cost-table.js';

/** Turns one amount of money for each player into the unit of the table's costs. */
export function toTableUnits({ playerCount, scale }: CostTable, shares: readonly Exact[]): Amounts {
  if (shares.length !== playerCount) {
    throw new InputError(`There are ${playerCount} players, but ${shares.length} shares.`);
  }
  const { numerators, denominator } = toAmounts(shares);
  const common = gcd(denominator, scale);
  return {
    numerators: numerators.map((numerator) => numerator * (scale / common)),
    denominator: denominator / common,
  };
}

export function toMoney({ scale }: CostTable, { numerators, denominator }: Amounts): Exact[] {
  return toExacts({ numerators, denominator: denominator * scale });
}
