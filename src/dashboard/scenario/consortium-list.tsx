import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { graphql } from '../api/graphql.js';
import { useApi } from '../api/hooks.js';
import { moneyIn, percent } from '../format/numbers.js';
import { VerdictBadge } from '../ui/badge.js';
import { Loaded } from '../ui/loaded.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import type { ScenarioProps } from './scenario.js';

/** Quicker than elsewhere, since this list follows no subscription. */
const POLL_MS = 4_000;

const Results = graphql(`
  query ConsortiumResults($id: ID!) {
    scenario(id: $id) {
      consortia {
        id
        name
        isStale
        analysis {
          currency
          totalCost
          standaloneCost
          savings
          agreed {
            stability {
              verdict
            }
          }
        }
      }
    }
  }
`);

export function ConsortiumList({ scenario: { id } }: ScenarioProps): ReactElement {
  return (
    <Section title="Consortia">
      <Loaded query={useApi(Results, { id }, { refetchInterval: POLL_MS })}>
        {({ scenario }) => (
          <Table
            label="Consortia"
            rows={scenario?.consortia ?? []}
            nameOf={({ name }) => name}
            columns={[
              {
                heading: 'Consortium',
                cell: ({ id, name }) => <Link href={`/consortia/${id}`}>{name}</Link>,
              },
              {
                heading: 'Split',
                cell: ({ analysis, isStale }) =>
                  !analysis ? (
                    'No result yet'
                  ) : isStale ? (
                    <span className="badge unsure">Out of date</span>
                  ) : (
                    analysis.agreed && <VerdictBadge verdict={analysis.agreed.stability.verdict} />
                  ),
              },
              {
                heading: 'Cost together',
                kind: 'number',
                cell: ({ analysis }) => analysis && moneyIn(analysis.currency)(analysis.totalCost),
              },
              {
                heading: 'Saves',
                kind: 'number',
                cell: ({ analysis }) =>
                  analysis &&
                  `${moneyIn(analysis.currency)(analysis.savings)} (${percent(analysis.savings, analysis.standaloneCost)})`,
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
