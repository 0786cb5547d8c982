import Fraction from 'fraction.js';
import type { ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { moneyIn } from '../../format/numbers.js';
import type { Agreement, Analysis } from './consortium.js';

const Rounded = graphql(`
  query Rounded($id: ID!, $method: AllocationMethod!, $weights: [FirmAmountInput!]) {
    analysis(id: $id) {
      allocation(method: $method, weights: $weights) {
        roundedStability {
          verdict
          gainAtMost
        }
      }
    }
  }
`);

/** For a stable split. The rounded shares are the ones that get paid, and with no margin a cent can tip them over. */
export function RoundingNote({
  analysis,
  split,
}: {
  analysis: Analysis;
  split: Agreement;
}): ReactElement | null {
  const query = useAnalysisApi(Rounded, { id: analysis.id, method: split.method, weights: split.weights });
  const rounded = query.data?.analysis?.allocation?.roundedStability;
  if (!rounded?.gainAtMost || rounded.verdict === 'STABLE') return null;
  // Rounded up, so that it stays a bound.
  const gain = new Fraction(rounded.gainAtMost).ceil(2).toString();
  return (
    <p className="muted">
      The exact shares are stable. Rounded for payment, no group could gain more than{' '}
      {moneyIn(analysis.currency).unit(gain)} by leaving.
    </p>
  );
}
