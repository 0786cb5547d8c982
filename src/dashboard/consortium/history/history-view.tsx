import { useState, type ReactElement } from 'react';
import { useSearchParams } from 'wouter';
import { graphql } from '../../api/graphql.js';
import { useApi } from '../../api/hooks.js';
import { moneyIn, quantity } from '../../format/numbers.js';
import { dateAndTime } from '../../format/time.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table, type Column } from '../../ui/table.js';
import type { ConsortiumProps } from '../consortium.js';
import { Comparison } from './comparison.js';
import { OtherConsortium } from './other-consortium.js';

const PAGE_SIZE = 10;

const TRIGGERS = {
  FORMED: 'Formed',
  DATA_CHANGED: 'Values edited',
  RENAMED: 'Something renamed',
  REQUESTED: 'Asked for',
  SCHEDULE: 'On schedule',
  SCHEDULED_CHANGE: 'Scheduled change',
  SETTINGS_CHANGED: 'Settings changed',
};
const STATUSES = {
  QUEUED: 'Waiting',
  RUNNING: 'Running',
  SUCCEEDED: 'Done',
  FAILED: 'Failed',
  CANCELLED: 'Cancelled',
};

const History = graphql(`
  query History($id: ID!, $first: Int!, $after: String) {
    consortium(id: $id) {
      computations(first: $first, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          createdAt
          trigger
          status
          error
          revision
          analysis {
            id
            currency
            totalCost
            savings
          }
        }
      }
    }
  }
`);

export function HistoryView({ consortium }: ConsortiumProps): ReactElement {
  const [search, setSearch] = useSearchParams();
  const [cursors, setCursors] = useState<(string | null)[]>([null]);
  const query = useApi(
    History,
    { id: consortium.id, first: PAGE_SIZE, after: cursors.at(-1) },
    { keepsPrevious: true },
  );
  const page = query.data?.consortium?.computations;
  const runs = page?.nodes ?? [];

  const to = search.get('to') ?? consortium.analysis?.id;
  const from =
    search.get('from') ?? runs.find(({ analysis }) => analysis && analysis.id !== to)?.analysis?.id;
  const compared = { from, to };
  const compare = (side: 'from' | 'to', id: string): void =>
    setSearch({ ...Object.fromEntries(search), [side]: id }, { replace: true });

  const side = (name: 'from' | 'to', heading: string): Column<(typeof runs)[number]> => ({
    heading,
    cell: (run) =>
      // Runs on the same inputs share a result, which is offered once.
      run.analysis &&
      runs.find(({ analysis }) => analysis?.id === run.analysis!.id) === run && (
        <input
          type="radio"
          name={name}
          aria-label={`Compare ${name} revision ${run.revision}, ${dateAndTime(run.createdAt)}`}
          checked={compared[name] === run.analysis.id}
          onChange={() => compare(name, run.analysis!.id)}
        />
      ),
  });

  return (
    <>
      <Section
        title="Runs"
        lead="Choose two to compare, or compare with another consortium, such as a what-if clone."
        actions={<OtherConsortium consortium={consortium} onChoose={(id) => compare('from', id)} />}
      >
        <Loaded query={query}>
          {() => (
            <Table
              label="Runs"
              rows={runs}
              keyOf={({ id }) => id}
              columns={[
                { heading: 'When', cell: ({ createdAt }) => dateAndTime(createdAt) },
                side('from', 'From'),
                side('to', 'To'),
                { heading: 'Why', cell: ({ trigger }) => TRIGGERS[trigger] },
                {
                  heading: 'Status',
                  cell: ({ status, error }) => (
                    <>
                      {STATUSES[status]}
                      {error && <small>{error}</small>}
                    </>
                  ),
                },
                { heading: 'Revision', kind: 'number', cell: ({ revision }) => revision },
                {
                  heading: 'Cost together',
                  kind: 'number',
                  cell: ({ analysis }) => analysis && moneyIn(analysis.currency)(analysis.totalCost),
                },
                {
                  heading: 'Saves',
                  kind: 'number',
                  cell: ({ analysis }) => analysis && moneyIn(analysis.currency)(analysis.savings),
                },
              ]}
            />
          )}
        </Loaded>
        {page && page.totalCount > PAGE_SIZE && (
          <div className="table-tools">
            <span className="muted">{quantity(page.totalCount)} runs</span>
            <button disabled={cursors.length === 1} onClick={() => setCursors(cursors.slice(0, -1))}>
              Newer
            </button>
            <button
              disabled={!page.pageInfo.hasNextPage}
              onClick={() => query.isPlaceholderData || setCursors([...cursors, page.pageInfo.endCursor])}
            >
              Older
            </button>
          </div>
        )}
      </Section>
      {from && to ? (
        <Comparison fromId={from} toId={to} method={consortium.analysis?.agreed?.method} />
      ) : (
        page && (
          <Section
            title="Nothing to compare yet"
            lead="Edit the scenario’s demand or costs, and the new run is compared with this one here."
          />
        )
      )}
    </>
  );
}
