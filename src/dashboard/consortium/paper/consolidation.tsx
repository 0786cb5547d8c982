import type { ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { moneyIn } from '../../format/numbers.js';
import { groupName, listSome } from '../../format/wording.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import type { Analysis } from '../shared/consortium.js';

const ConsolidationQuery = graphql(`
  query Consolidation($id: ID!, $product: String!) {
    analysis(id: $id) {
      consolidation(product: $product) {
        sharedSetupCost
        details {
          label
          setupCost
          forcedBy {
            name
          }
          sharedBy {
            name
          }
        }
      }
    }
  }
`);

const ConditionsQuery = graphql(`
  query Conditions($id: ID!, $product: String!) {
    analysis(id: $id) {
      conditions(product: $product) {
        condition
        holds
        brokenBy {
          members {
            firmId
            name
          }
        }
      }
    }
  }
`);

const CONDITIONS = {
  GAPS_NOT_POSITIVE: [
    'Proposition 4.1',
    'No group has lower unit costs, or lower order costs to divide, than all firms together.',
  ],
  WEIGHTED_GAPS_NOT_POSITIVE: [
    'Corollary 4.3',
    'No group comes out ahead on those two taken together, at equal weights.',
  ],
  GAPS_NOT_POSITIVE_WHEN_REDUCED: [
    'Corollary 4.5',
    'One of those two holds once every firm is given the best terms.',
  ],
  CONSOLIDATED: ['Proposition 5.3', 'Every group orders only in consolidated periods.'],
  CONSOLIDATED_WHEN_REDUCED: ['Corollary 5.4', 'The same, once every firm is given the best terms.'],
};

interface Props {
  analysis: Analysis;
  productId: string;
}

export function Consolidation({ analysis: { id, currency }, productId }: Props): ReactElement {
  const money = moneyIn(currency);
  const names = (firms: { name: string }[]): string => listSome(firms.map(({ name }) => name));
  return (
    <Section
      title="Consolidated periods: orders that one firm makes certain"
      lead="In such a period, any group with a certain firm in it does best to have an order arrive. The cost of placing that order is shared by the firms that would order then by themselves."
    >
      <Loaded query={useAnalysisApi(ConsolidationQuery, { id, product: productId })}>
        {({ analysis }) => {
          if (!analysis?.consolidation) return null;
          const { details, sharedSetupCost } = analysis.consolidation;
          return (
            <>
              {details.length === 0 ? (
                <p>There is no such period.</p>
              ) : (
                <Table
                  label="Consolidated periods"
                  rows={details}
                  columns={[
                    { heading: 'Period', cell: ({ label }) => label },
                    { heading: 'Made certain by', isMinor: true, cell: ({ forcedBy }) => names(forcedBy) },
                    { heading: 'Shared by', isMinor: true, cell: ({ sharedBy }) => names(sharedBy) },
                    {
                      heading: 'Cost of the order',
                      kind: 'number',
                      cell: ({ setupCost }) => money(setupCost),
                    },
                  ]}
                />
              )}
              <p>Orders in other periods cost {money(sharedSetupCost)} to place. The weights divide that.</p>
            </>
          );
        }}
      </Loaded>
    </Section>
  );
}

export function Conditions({ analysis: { id, members }, productId }: Props): ReactElement {
  return (
    <Section
      title="The paper’s conditions"
      lead="The paper offers these as signs that its method is stable. No verdict rests on them: Lotshare checks the split itself."
    >
      <Loaded query={useAnalysisApi(ConditionsQuery, { id, product: productId })}>
        {({ analysis }) => (
          <Table
            isProse
            label="Conditions"
            rows={analysis?.conditions ?? []}
            columns={[
              {
                heading: 'Condition',
                cell: ({ condition }) => (
                  <>
                    {CONDITIONS[condition][0]}
                    <small>{CONDITIONS[condition][1]}</small>
                  </>
                ),
              },
              {
                heading: 'Here',
                cell: ({ holds, brokenBy }) =>
                  holds ? 'Holds' : `Fails${brokenBy ? ` for: ${groupName(brokenBy.members, members)}` : ''}`,
              },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}
