// The library's forms of functions that, inside the model, trust their amounts to be well-formed fractions.
import { checkStability as checkExact } from '../game/check-stability.js';
import type { CostTable } from '../game/cost-table.js';
import { confirmNucleolus as confirmExact } from '../game/kohlberg/confirm-nucleolus.js';
import { nearestStable as nearestToExact } from '../game/methods/nearest-stable.js';
import { requireList } from '../input-error.js';
import { toAmounts, toExacts } from '../numbers/amounts.js';
import { toDecimal as exactToDecimal } from '../numbers/decimal.js';
import type { Exact } from '../numbers/exact.js';
import { roundShares as roundExact } from '../numbers/round-shares.js';
import { parseAmount, validateAmounts, validatePlaces, type AmountInput } from './arguments.js';
import type { KohlbergReport, NearestStable, Stability } from '../results.js';

/** Judges a split exactly, against every coalition. */
export function checkStability(game: CostTable, shares: readonly AmountInput[]): Stability {
  return checkExact(game, validateShares(game, shares));
}

/** The stable split with the least sum of absolute changes from the given shares. */
export async function nearestStable(game: CostTable, shares: readonly AmountInput[]): Promise<NearestStable> {
  return nearestToExact(game, toExacts(toAmounts(validateShares(game, shares))));
}

/** Whether the shares are the nucleolus, by Kohlberg's criterion. */
export function confirmNucleolus(game: CostTable, shares: readonly AmountInput[]): KohlbergReport {
  return confirmExact(game, validateShares(game, shares));
}

/** Rounds an amount half-even to `places` decimals, and writes it without trailing zeros. */
export function toDecimal(amount: AmountInput, places: number): string {
  return exactToDecimal(parseAmount(amount), validatePlaces(places));
}

/** Rounds each share down or up to `places` decimals, so that they add up to their rounded total. */
export function roundShares(shares: readonly AmountInput[], places: number): string[] {
  requireList(shares, 'The shares');
  return roundExact(Array.from(shares, parseAmount), validatePlaces(places));
}

function validateShares(game: CostTable, shares: readonly AmountInput[]): Exact[] {
  return validateAmounts(shares, game.playerCount, 'shares');
}
