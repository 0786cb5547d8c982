import type { ReactElement, ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useApi } from '../api/hooks.js';
import { counted, moneyIn, percent } from '../format/numbers.js';
import { useViewer } from '../session/viewer.js';
import { VerdictBadge } from '../ui/badge.js';
import { Loaded } from '../ui/loaded.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import { FormConsortiumButton } from './form-consortium.js';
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
        isHidden
        latestComputation {
          status
        }
        firms {
          isAwaited
        }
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

type Consortium = NonNullable<ResultOf<typeof Results>['scenario']>['consortia'][number];

export function ConsortiumList({ scenario }: ScenarioProps): ReactElement {
  const { canPlan } = useViewer();
  return (
    <Section
      title="Consortia"
      lead="A consortium is a set of firms that order together. Its split is stable if no firm or group of them would pay less alone."
      actions={canPlan && <FormConsortiumButton scenario={scenario} />}
    >
      <Loaded query={useApi(Results, { id: scenario.id }, { refetchInterval: POLL_MS })}>
        {(results) => (
          <Table
            isProse
            label="Consortia"
            rows={results.scenario?.consortia ?? []}
            nameOf={({ name }) => name}
            columns={[
              {
                heading: 'Consortium',
                cell: ({ id, name, firms, isHidden }) => (
                  <>
                    <Link href={`/consortia/${id}`}>{name}</Link>
                    <small>
                      {counted(firms.length, 'firm')}
                      {isHidden && ', hidden from them'}
                    </small>
                  </>
                ),
              },
              { heading: 'Split', cell: state },
              { heading: 'By ordering together', kind: 'number', cell: outcome },
            ]}
          />
        )}
      </Loaded>
    </Section>
  );
}

function state({ analysis, firms, isStale, latestComputation }: Consortium): ReactNode {
  const awaited = firms.filter(({ isAwaited }) => isAwaited).length;
  if (awaited > 0) return <span className="badge unsure">Awaits {counted(awaited, 'firm')}</span>;
  if (isStale && latestComputation?.status === 'FAILED')
    return <span className="badge bad">Could not be computed</span>;
  if (!analysis) return 'No result yet';
  if (isStale) return <span className="badge unsure">Out of date</span>;
  return analysis.agreed && <VerdictBadge verdict={analysis.agreed.stability.verdict} />;
}

function outcome({ analysis, isStale }: Consortium): ReactNode {
  if (!analysis || analysis.standaloneCost === '0') return null;
  const money = moneyIn(analysis.currency);
  return (
    <>
      Save {money(analysis.savings)} ({percent(analysis.savings, analysis.standaloneCost)}){' '}
      <small>
        and pay {money(analysis.totalCost)}
        {isStale && ', on earlier figures'}
      </small>
    </>
  );
}
