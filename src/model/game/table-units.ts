import { InputError } from '../input-error.js';
import { toExacts, type Amounts } from '../numbers/amounts.js';
import type { Exact } from '../numbers/exact.js';
import { gcd, lcm } from '../numbers/gcd.js';
import type { CostTable } from './cost-table.js';
import { parseCost } from './parse-cost.js';

/** Turns one amount of money for each player into the unit of the table's costs. */
export function toTableUnits({ playerCount, scale }: CostTable, shares: readonly Exact[]): Amounts {
  if (shares.length !== playerCount) {
    throw new InputError(`There are ${playerCount} players, but ${shares.length} shares.`);
  }
  const ratios = shares.map((share, player) => parseCost(share, () => `The share at position ${player}`));
  const denominator = ratios.reduce((multiple, [, own]) => lcm(multiple, own), 1n);
  const common = gcd(denominator, scale);
  return {
    numerators: ratios.map(([numerator, own]) => numerator * (denominator / own) * (scale / common)),
    denominator: denominator / common,
  };
}

export function toMoney({ scale }: CostTable, { numerators, denominator }: Amounts): Exact[] {
  return toExacts({ numerators, denominator: denominator * scale });
}
