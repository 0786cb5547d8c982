import type { ReactElement } from 'react';
import { difference } from '../format/arithmetic.js';
import { moneyIn, percent } from '../format/numbers.js';
import { withoutSign } from '../format/wording.js';

interface Props {
  share: { rounded: string; standaloneCost: string };
  currency: string | null;
  isEstimate: boolean;
  isProposed?: boolean;
}

/** Tells a member what it pays, and what that saves. */
export function ShareSentence({ share, currency, isEstimate, isProposed }: Props): ReactElement {
  const { rounded, standaloneCost } = share;
  const saving = difference(standaloneCost, rounded);
  const size = (amount: string): ReactElement => <strong>{moneyIn(currency)(withoutSign(amount))}</strong>;
  const rate = Number(standaloneCost) > 0 && ` (${percent(withoutSign(saving), standaloneCost)})`;
  const [pay, bePaid] = isProposed ? ['would pay', 'would be paid'] : ['pay', 'are paid'];
  return (
    <p className="sentence" aria-live="polite">
      You {rounded.startsWith('-') ? bePaid : pay} {isEstimate && 'an estimated '}
      {size(rounded)}, which {saving.startsWith('-') ? 'is' : 'saves you'} {size(saving)}
      {rate}
      {saving.startsWith('-') && ' more than ordering alone'}.
    </p>
  );
}
