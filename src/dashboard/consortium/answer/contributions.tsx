import { useState, type ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { moneyIn, percent } from '../../format/numbers.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import type { ResultProps } from '../shared/consortium.js';
import { useProductInAddress } from '../shared/product-in-address.js';

const COSTS = {
  purchase: 'Lowest price',
  setup: 'Lowest cost per order',
  holding: 'Cheapest storage',
  backlog: 'Cheapest delay',
};
type Cost = keyof typeof COSTS;

const ContributionsQuery = graphql(`
  query Contributions($id: ID!, $product: String) {
    analysis(id: $id) {
      contributions(product: $product) {
        member {
          name
        }
        savingsLost
        bestPeriods {
          setup
          purchase
          holding
          backlog
        }
      }
    }
  }
`);

export function Contributions({ analysis }: Pick<ResultProps, 'analysis'>): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const { product, choice } = useProductInAddress(analysis, 'Lowest costs for');
  const query = useAnalysisApi(
    ContributionsQuery,
    { id: analysis.id, product: product.productId },
    { enabled: isOpen },
  );
  const money = moneyIn(analysis.currency);
  return (
    <Section
      title="What each firm brings"
      lead="The savings that the group would lose without it, and the number of periods in which it has the group’s lowest cost."
      actions={
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Hide' : 'Show'}
        </button>
      }
    >
      {isOpen && choice}
      {isOpen && (
        <Loaded query={query}>
          {(data) => (
            <Table
              label="Contributions"
              rows={data.analysis?.contributions ?? []}
              nameOf={({ member }) => member.name}
              columns={[
                { heading: 'Firm', cell: ({ member }) => member.name },
                {
                  heading: 'Lost without it',
                  kind: 'number',
                  cell: ({ savingsLost }) => money(savingsLost),
                  rank: ({ savingsLost }) => Number(savingsLost),
                },
                {
                  heading: 'Of all savings',
                  isMinor: true,
                  kind: 'number',
                  cell: ({ savingsLost }) => percent(savingsLost, analysis.savings),
                },
                ...(Object.keys(COSTS) as Cost[]).map((cost) => ({
                  heading: COSTS[cost],
                  isMinor: true,
                  kind: 'number' as const,
                  cell: ({ bestPeriods }: { bestPeriods: Record<Cost, number[]> }) =>
                    bestPeriods[cost].length || '–',
                })),
              ]}
            />
          )}
        </Loaded>
      )}
    </Section>
  );
}
