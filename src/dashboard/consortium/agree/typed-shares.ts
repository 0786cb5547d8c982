import { useState } from 'react';
import type { Money } from '../../format/numbers.js';
import { parseNumber } from '../../format/typed-numbers.js';

/** `exact` is what gets checked: a share such as 58/3 has no decimal that would pass for it. */
export type TypedShare =
  | { text: string; amount: string; exact: string; fault?: never }
  | { text: string; fault: string; amount?: never; exact?: never };

export function typed(text: string): TypedShare {
  const reading = parseNumber(text);
  return 'fault' in reading
    ? { text, fault: reading.fault }
    : { text, amount: reading.value, exact: reading.value };
}

export function given({ amount, fraction }: { amount: string; fraction?: string }, money: Money): TypedShare {
  return { text: money.plain(amount), amount, exact: fraction ?? amount };
}

/** By firm id. */
type Stored = Record<string, TypedShare>;

/**
 * The shares typed for these firms, if any. They outlast a visit to another view, a new result and a reload, for as
 * long as the browser's tab is open.
 */
export function useTypedShares(
  consortiumId: string,
  members: readonly { firmId: string }[],
): [TypedShare[] | null, (shares: TypedShare[] | null) => void] {
  const item = `lotshare.shares.${consortiumId}`;
  const [shares, setShares] = useState(() => {
    const stored = JSON.parse(sessionStorage.getItem(item) ?? 'null') as Stored | null;
    return stored && members.map(({ firmId }) => stored[firmId] ?? typed(''));
  });

  function keep(next: TypedShare[] | null): void {
    setShares(next);
    const stored =
      next && Object.fromEntries(members.map(({ firmId }, position) => [firmId, next[position]]));
    sessionStorage.setItem(item, JSON.stringify(stored));
  }
  return [shares, keep];
}
