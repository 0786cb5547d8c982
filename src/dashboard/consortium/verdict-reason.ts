import { moneyIn } from '../format/numbers.js';
import { groupName } from '../format/wording.js';
import type { Analysis, Judgement } from './consortium.js';

/** Why a split holds or does not. The API's own `explanation` writes its amounts for English readers. */
export function verdictReason(
  { verdict, evidence, margin, excess, gainFromLeaving, tightest }: Judgement,
  { currency, members }: Analysis,
): string {
  const money = moneyIn(currency);
  const group = tightest && groupName(tightest.members, members, 'the group of all but');
  const alone = tightest?.members.length === 1 ? 'alone' : 'on their own';

  if (verdict === 'UNKNOWN') {
    return 'A search found no group that would pay less on its own, but it did not try every group. For proof, use period prices.';
  }
  if (evidence === 'WRONG_TOTAL' && excess !== null) {
    return `The shares add up to ${money(excess.replace('-', ''))} ${excess.startsWith('-') ? 'less' : 'more'} than the total cost.`;
  }
  if (verdict === 'UNSTABLE') {
    return tightest && gainFromLeaving
      ? `${groupName(tightest.members, members, 'The group of all but')} would save ${money(gainFromLeaving)} by ordering ${alone}.`
      : 'Some group would pay less on its own.';
  }
  const claim = 'No firm or group would pay less on its own.';
  if (evidence === 'CERTIFICATE')
    return `${claim} An exact check of the period prices proves it for all groups at once.`;
  if (!group || margin === null) return claim;
  return `${claim} The closest case: ${group} would pay ${margin === '0' ? 'the same' : `${money(margin)} more`} ${alone}.`;
}
