import { currencyDecimals } from '../numbers/currency.js';
import { formatUnits, SHARE_DECIMALS } from '../numbers/decimal.js';
import { toRatio, type Exact } from '../numbers/exact.js';
import { formatMoney } from '../numbers/format-money.js';
import { ceilDivide } from '../numbers/quotients.js';
import type { Members, Stability } from '../results.js';

export interface ExplanationOptions {
  /** Every member's name, in firm order. */
  readonly names: readonly string[];
  readonly currency?: string | null;
  /** The shares that were judged are estimates. */
  readonly isEstimate?: boolean;
  /** Names no firm and no amount, for a reader who may see only the verdict. */
  readonly isDiscreet?: boolean;
}

const NAME_LIST = new Intl.ListFormat('en-GB');
const MOST_NAMES = 5;
const NAMES_WHEN_SHORTENED = 3;

/** Puts a verdict in a few sentences that a planner can pass on. */
export function explainStability(stability: Stability, options: ExplanationOptions): string {
  const { verdict, gainAtMost } = stability;
  const explanation = explainVerdict(stability, options);
  if (gainAtMost == null || verdict === 'STABLE') return explanation;
  const places = currencyDecimals(options.currency);
  const bound = formatMoney(`${roundUp(gainAtMost, places)}/${10n ** BigInt(places)}`, options.currency);
  const gain = options.isDiscreet ? 'what was rounded up' : bound;
  const proof = `rounded from a split that is proven stable, so no group could gain more than ${gain} by leaving.`;
  return verdict === 'UNKNOWN' ? `These shares are ${proof}` : `${explanation} The shares are ${proof}`;
}

/** The most that any group is proven to gain by leaving, as a decimal that is rounded up. Null without a proof. */
export function formatGainAtMost({ verdict, gainAtMost }: Stability): string | null {
  if (gainAtMost == null) return verdict === 'STABLE' ? '0' : null;
  return formatUnits(roundUp(gainAtMost, SHARE_DECIMALS), SHARE_DECIMALS);
}

/** A bound that was rounded down would no longer be one. */
function roundUp(amount: Exact, places: number): bigint {
  const [numerator, denominator] = toRatio(amount);
  return ceilDivide(numerator * 10n ** BigInt(places), denominator);
}

function explainVerdict(stability: Stability, options: ExplanationOptions): string {
  const subject = options.isEstimate ? 'This estimated split' : 'This split';
  switch (stability.verdict) {
    case 'STABLE':
      return `${subject} is stable: ${whyStable(stability, options)}`;
    case 'UNSTABLE':
      return `${subject} is not stable: ${whyUnstable(stability, options)}`;
    case 'UNKNOWN':
      return `${subject} is not proven stable. A search found no group that would pay less on its own, but it did not try every group.`;
  }
}

function whyStable(stability: Stability, options: ExplanationOptions): string {
  const { evidence, hasCredits } = stability;
  const { margin, members: tightest } = stability.closest ?? {
    margin: stability.margin,
    members: stability.tightest,
  };
  const claim = 'no firm or group of firms would pay less on its own.';
  if (evidence === 'CERTIFICATE') {
    const credits = hasCredits ? ' less a credit for the terms that it brings,' : '';
    return `${claim} Every firm pays the same unit prices,${credits} which were checked to charge no group more than its own best plan costs.`;
  }
  if (margin === null || tightest === null) return 'the only member pays its own cost.';
  if (options.isDiscreet) return claim;
  const difference = margin === '0' ? 'exactly the same' : `${formatMoney(margin, options.currency)} more`;
  return `${claim} The closest case is ${nameGroup(tightest, options.names)}, which would pay ${difference} ${alone(tightest)}.`;
}

function whyUnstable(stability: Stability, { names, currency, isDiscreet }: ExplanationOptions): string {
  const { evidence, excess, tightest, gainFromLeaving } = stability;
  if (evidence === 'WRONG_TOTAL') {
    if (isDiscreet) return 'the shares do not add up to the total cost.';
    const direction = excess.startsWith('-') ? 'less' : 'more';
    return `the shares add up to ${formatMoney(excess.replace('-', ''), currency)} ${direction} than the total cost.`;
  }
  if (isDiscreet || tightest === null || gainFromLeaving === null) {
    return 'at least one firm or group of firms would pay less on its own.';
  }
  return `${nameGroup(tightest, names)} would save ${formatMoney(gainFromLeaving, currency)} by ordering ${alone(tightest)}.`;
}

function alone(members: Members): string {
  return members.length === 1 ? 'alone' : 'on their own';
}

function nameGroup(members: Members, names: readonly string[]): string {
  const inside = members.map((firm) => names[firm]);
  if (inside.length <= MOST_NAMES) return joinNames(inside);
  if (names.length - inside.length <= NAMES_WHEN_SHORTENED) {
    return `all firms but ${joinNames(names.filter((_, firm) => !members.includes(firm)))}`;
  }
  const others = (inside.length - NAMES_WHEN_SHORTENED).toLocaleString('en-US');
  return joinNames([...inside.slice(0, NAMES_WHEN_SHORTENED), `${others} other firms`]);
}

function joinNames(names: readonly string[]): string {
  return NAME_LIST.format(names);
}
