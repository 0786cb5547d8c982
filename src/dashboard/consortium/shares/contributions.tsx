import { useState, type ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { moneyIn, percent } from '../../format/numbers.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import type { ResultProps } from '../consortium.js';

const COSTS = ['setup', 'purchase', 'holding', 'backlog'] as const;

const ContributionsQuery = graphql(`
  query Contributions($id: ID!) {
    analysis(id: $id) {
      contributions {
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
  const query = useAnalysisApi(ContributionsQuery, { id: analysis.id }, { enabled: isOpen });
  const money = moneyIn(analysis.currency);
  return (
    <Section
      title="What each firm brings"
      lead="The savings that would go with it, and the number of periods in which no member has a lower cost."
      actions={
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Hide' : 'Show'}
        </button>
      }
    >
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
                  heading: 'Savings lost without it',
                  kind: 'number',
                  cell: ({ savingsLost }) => money(savingsLost),
                  rank: ({ savingsLost }) => Number(savingsLost),
                },
                {
                  heading: 'Of all savings',
                  kind: 'number',
                  cell: ({ savingsLost }) => percent(savingsLost, analysis.savings),
                },
                ...COSTS.map((cost) => ({
                  heading: `Best ${cost}`,
                  kind: 'number' as const,
                  cell: ({ bestPeriods }: { bestPeriods: Record<typeof cost, number[]> }) =>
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
