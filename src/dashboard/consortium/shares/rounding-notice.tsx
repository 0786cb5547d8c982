import type { ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useApi } from '../../api/hooks.js';
import { Notice } from '../../ui/notice.js';
import { Judgement, type ResultProps } from '../consortium.js';
import { verdictReason } from '../verdict-reason.js';

const Rounded = graphql(
  `
    query Rounded($id: ID!) {
      analysis(id: $id) {
        agreed {
          method
          roundedStability {
            ...Judgement
          }
        }
      }
    }
  `,
  [Judgement],
);

/** The rounded shares are the ones that get paid, and a split with no margin can tip over by a cent. */
export function RoundingNotice({ analysis }: ResultProps): ReactElement | null {
  const isStable = analysis.agreed?.stability.verdict === 'STABLE';
  const agreed = useApi(Rounded, { id: analysis.id }, { enabled: isStable }).data?.analysis?.agreed;
  if (
    !isStable ||
    agreed?.method !== analysis.agreed?.method ||
    agreed?.roundedStability?.verdict !== 'UNSTABLE'
  )
    return null;
  return (
    <Notice title="The exact shares are stable, and the rounded ones just miss">
      {verdictReason(agreed.roundedStability, analysis)}
    </Notice>
  );
}
