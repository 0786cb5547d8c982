// Demand that no order can meet in time, as a failed computation records it.
import type { Exact } from '../../model/numbers/exact.js';
import type { UnmetDemand } from '../../model/results.js';
import { explainUnmetDemand } from '../../model/unmet-demand.js';
import { modelLabels, type Labels, type ProductLabel } from '../solutions/stored-format.js';

/** Past these, only a firm's first is kept, so that each can still read why. */
const MAX_LISTED = 100;

/** It rests on one firm's figures alone, and is kept from the other firms' keys. */
export type Shortfall = {
  readonly firm: Labels['firms'][number];
  readonly product: ProductLabel;
  readonly period: number;
  readonly label: string;
  readonly quantity: Exact;
  readonly message: string;
};

/** What a thread's error tells of unmet demand. Null for any other error. */
export function shortagesOf(error: unknown): readonly UnmetDemand[] | null {
  return (error as { cause?: { shortages?: UnmetDemand[] } } | null)?.cause?.shortages ?? null;
}

export function describeShortages(
  shortages: readonly UnmetDemand[],
  labels: Labels,
): { error: string; shortfalls: Shortfall[] } {
  const names = modelLabels(labels);
  const listedFirms = new Set<number>();
  const shortfalls: Shortfall[] = [];
  for (const shortage of shortages) {
    const { firm, product, period, shortfall } = shortage;
    if (shortfalls.length >= MAX_LISTED && listedFirms.has(firm)) continue;
    listedFirms.add(firm);
    shortfalls.push({
      firm: labels.firms[firm],
      product: labels.products[product],
      period,
      label: labels.periods[period - 1].label,
      quantity: shortfall,
      message: explainUnmetDemand(shortage, names),
    });
  }
  const others =
    shortages.length > 1 ? ` This is the first of ${shortages.length.toLocaleString('en')} shortfalls.` : '';
  return { error: shortfalls[0].message + others, shortfalls };
}
