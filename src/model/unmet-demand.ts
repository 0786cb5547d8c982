import { InputError } from './input-error.js';
import { Wording } from './labels.js';
import type { Labels, UnmetDemand } from './results.js';

/** Some net demand falls where no new order can serve it. The message names the first shortage. */
export class UnmetDemandError extends InputError {
  constructor(
    /** The first of each firm and product that has any. */
    readonly shortages: readonly UnmetDemand[],
    labels: Labels = {},
  ) {
    const more = shortages.length - 1;
    const others = more === 1 ? ' There is 1 more shortage.' : ` There are ${more} more shortages.`;
    super(explainUnmetDemand(shortages[0], labels) + (more > 0 ? others : ''));
  }
}

/** The sentences rest on the figures of that firm alone. */
export function explainUnmetDemand(
  { firm, product, period, shortfall }: UnmetDemand,
  labels: Labels = {},
): string {
  const words = new Wording(labels);
  return (
    `${words.firm(firm)} is short of ${words.goods(shortfall, product)} in ${words.period(period)}, ` +
    'and the lead time lets no new order arrive in time. An urgent purchase can be entered as an open order.'
  );
}
