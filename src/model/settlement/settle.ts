import { validateAmounts, validatePlaces, type AmountInput } from '../analysis/arguments.js';
import { InputError } from '../input-error.js';
import { sum } from '../numbers/amounts.js';
import { decimalToExact, formatUnits, toDecimal } from '../numbers/decimal.js';
import type { Exact } from '../numbers/exact.js';
import { roundSharesToUnits } from '../numbers/round-shares.js';
import type { Outlays, Settlement, Transfer } from './types.js';

/** Rounds shares and outlays to the same total, and finds the transfers that clear their differences. */
export function settle(book: Outlays, givenShares: readonly AmountInput[], places = 2): Settlement {
  validatePlaces(places);
  const exact = (amount: string): Exact => decimalToExact(amount)!;
  const write = (units: bigint): string => formatUnits(units, places);
  const shares = roundSharesToUnits(validateAmounts(givenShares, book.outlays.length, 'shares'), places);
  const outlays = roundSharesToUnits(book.outlays.map(exact), places);
  const goods = roundSharesToUnits(book.goods.map(exact), places);
  if (sum(shares) !== sum(outlays)) {
    throw new InputError(
      `The shares add up to ${write(sum(shares))}, and the orders cost ${write(sum(outlays))}.`,
    );
  }

  const balances = shares.map((share, firm) => share - outlays[firm]);
  return {
    total: write(sum(shares)),
    accounts: shares.map((share, firm) => ({
      share: write(share),
      outlay: write(outlays[firm]),
      balance: write(balances[firm]),
      goods: write(goods[firm]),
      adjustment: write(share - goods[firm]),
      carriedBacklogCost: toDecimal(exact(book.carriedBacklogCosts[firm]), places),
    })),
    transfers: clear(balances, write),
  };
}

/** Matches debtors with creditors in firm order. Each transfer clears a firm, and the last clears two. */
function clear(balances: readonly bigint[], write: (units: bigint) => string): Transfer[] {
  const left = [...balances];
  const transfers: Transfer[] = [];
  let to = 0;
  for (const from of left.keys()) {
    while (left[from] > 0n) {
      while (left[to] >= 0n) to++;
      const amount = left[from] < -left[to] ? left[from] : -left[to];
      left[from] -= amount;
      left[to] += amount;
      transfers.push({ from, to, amount: write(amount) });
    }
  }
  return transfers;
}
