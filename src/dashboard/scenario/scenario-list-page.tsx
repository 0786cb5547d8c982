import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { dateAndTime } from '../format/time.js';
import { useViewer } from '../session/viewer.js';
import { ActionButton } from '../ui/action-button.js';
import { Loaded } from '../ui/loaded.js';
import { PageHeading } from '../ui/page-heading.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import { useScenarioList, type ListedScenario } from './scenario-list.js';

const CreateExample = graphql(
  `
    mutation CreateExample {
      result: createExampleScenario {
        scenario {
          id
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function ScenarioListPage(): ReactElement {
  const { canCreate } = useViewer();
  const [, navigate] = useLocation();
  const query = useScenarioList();

  async function startFromExample(): Promise<void> {
    navigate(`/scenarios/${(await mutate(CreateExample, {})).scenario!.id}`);
  }

  return (
    <>
      <PageHeading
        title="Scenarios"
        detail="A scenario holds the firms’ demand and costs. Its consortia are the firms that order together."
      >
        {canCreate && (
          <>
            <ActionButton act={startFromExample}>Start from the example</ActionButton>
            <Link href="/import" className="button primary">
              Import a spreadsheet
            </Link>
          </>
        )}
      </PageHeading>
      <Loaded query={query}>
        {(scenarios) =>
          scenarios.length > 0 ? (
            <div className="card">
              <ScenarioTable scenarios={scenarios} />
            </div>
          ) : (
            <Section
              title="No scenarios yet"
              lead={
                canCreate
                  ? 'Import a spreadsheet of demand and costs, or start from the example of invented bakeries.'
                  : 'Ask a planner to import one, or an admin for a key that reaches one.'
              }
            />
          )
        }
      </Loaded>
    </>
  );
}

function ScenarioTable({ scenarios }: { scenarios: ListedScenario[] }): ReactElement {
  return (
    <Table
      label="Scenarios"
      rows={scenarios}
      nameOf={({ name }) => name}
      columns={[
        { heading: 'Scenario', cell: ({ id, name }) => <Link href={`/scenarios/${id}`}>{name}</Link> },
        {
          heading: 'Consortia',
          cell: ({ consortia }) =>
            consortia.length === 0 ? (
              <span className="muted">None yet</span>
            ) : (
              consortia.map(({ id, name }) => (
                <div key={id}>
                  <Link href={`/consortia/${id}`}>{name}</Link>
                </div>
              ))
            ),
        },
        { heading: 'Created', kind: 'number', cell: ({ createdAt }) => dateAndTime(createdAt) },
      ]}
    />
  );
}
