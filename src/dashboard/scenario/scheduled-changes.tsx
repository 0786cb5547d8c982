import type { ReactElement } from 'react';
import { Fault } from '../api/errors.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { useApi } from '../api/hooks.js';
import { mutate } from '../api/request.js';
import { quantity } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { SERIES, SERIES_NAMES } from '../grid/series.js';
import { useViewer } from '../session/viewer.js';
import { FoldedList } from '../ui/folded-list.js';
import { FormDialog } from '../ui/form-dialog.js';
import { Loaded } from '../ui/loaded.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import type { Scenario } from './scenario.js';

const STATUSES = { PENDING: 'Waiting', APPLIED: 'Applied', WITHDRAWN: 'Withdrawn', FAILED: 'Failed' };

const Scheduled = graphql(`
  query Scheduled($id: ID!) {
    scenario(id: $id) {
      scheduledChanges {
        id
        effectiveAt
        note
        status
        error
        changes {
          firmId
          period {
            label
          }
          demand
          setupCost
          purchaseCost
          holdingCost
          backlogCost
        }
      }
    }
  }
`);
type Change = NonNullable<ResultOf<typeof Scheduled>['scenario']>['scheduledChanges'][number];

const Withdraw = graphql(
  `
    mutation Withdraw($id: ID!) {
      result: withdrawScheduledChange(id: $id) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function ScheduledChanges({
  scenario: { id, firms },
}: {
  scenario: Pick<Scenario, 'id' | 'firms'>;
}): ReactElement {
  const canWithdraw = useViewer().role !== 'VIEWER';
  return (
    <Section
      title="Scheduled changes"
      lead="Values that take effect at a set time. To enter some, edit the grid of demand and costs and choose “Schedule”."
    >
      <Loaded query={useApi(Scheduled, { id })}>
        {({ scenario }) =>
          !scenario?.scheduledChanges.length ? (
            <p>None is scheduled.</p>
          ) : (
            <Table
              isProse
              label="Scheduled changes"
              rows={scenario.scheduledChanges}
              keyOf={({ id }) => id}
              columns={[
                { heading: 'Takes effect', cell: ({ effectiveAt }) => dateAndTime(effectiveAt) },
                { heading: 'Note', cell: ({ note }) => note },
                { heading: 'Values', cell: ({ changes }) => <Values changes={changes} firms={firms} /> },
                {
                  heading: 'Status',
                  cell: ({ status, error }) => STATUSES[status] + (error ? `: ${error}` : ''),
                },
                canWithdraw && {
                  heading: 'Actions',
                  kind: 'actions',
                  cell: ({ id, status, effectiveAt }) =>
                    status === 'PENDING' && (
                      <FormDialog
                        isQuiet
                        isDestructive
                        opener="Withdraw"
                        title={`Withdraw the change of ${dateAndTime(effectiveAt)}`}
                        submit="Withdraw"
                        onSubmit={() => mutate(Withdraw, { id })}
                      >
                        <p>Its values will not take effect.</p>
                      </FormDialog>
                    ),
                },
              ]}
            />
          )
        }
      </Loaded>
    </Section>
  );
}

function Values({ changes, firms }: Pick<Change, 'changes'> & Pick<Scenario, 'firms'>): ReactElement {
  const names = new Map(firms.map(({ id, name }) => [id, name]));
  const lines = changes.flatMap((change) => {
    const place = `${names.get(change.firmId) ?? 'A removed firm'}, ${change.period?.label ?? 'a removed period'}`;
    return SERIES_NAMES.flatMap((series) =>
      change[series] === null
        ? []
        : `${place}: ${SERIES[series].name.toLowerCase()} ${quantity(change[series])}`,
    );
  });
  return <FoldedList items={lines} noun="value" line={String} />;
}
