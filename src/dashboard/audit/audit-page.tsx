import { useInfiniteQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { useSearchParams } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql.js';
import { request } from '../api/request.js';
import { inputLabel } from '../format/input-names.js';
import { counted, quantity } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { useFirms } from '../keys/use-firms.js';
import { useKeys } from '../keys/use-keys.js';
import { useScenarioList } from '../scenario/scenario-list.js';
import { Choice, namesById } from '../ui/fields.js';
import { FoldedList } from '../ui/folded-list.js';
import { Loaded } from '../ui/loaded.js';
import { PageHeading } from '../ui/page-heading.js';
import { Table } from '../ui/table.js';

const AuditTrail = graphql(`
  query AuditTrail($after: String, $scenarioId: ID, $keyId: ID) {
    auditTrail(first: 25, after: $after, scenarioId: $scenarioId, keyId: $keyId) {
      totalCount
      nodes {
        id
        at
        action
        keyName
        scenarioId
        changes {
          field
          firmId
          product
          period
          from
          to
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);
type Entry = ResultOf<typeof AuditTrail>['auditTrail']['nodes'][number];

/** Actions whose name in the API says too little. The others are spelt out from that name. */
const ACTIONS: Record<string, string | undefined> = {
  updateFirmPeriods: 'Change figures',
  updateFirmProducts: 'Change figures',
  adjustValues: 'Raise or lower figures',
  updateScenarioFromFile: 'Change figures from a file',
  scheduleChange: 'Enter a change for later',
  createApiKey: 'Create a key',
  expireApiKey: 'Set a key’s expiry',
  revokeApiKey: 'Revoke a key',
};

export function AuditPage(): ReactElement {
  const [search, setSearch] = useSearchParams();
  const filter = { scenarioId: search.get('scenario') || null, keyId: search.get('key') || null };
  const scenarios = namesById(useScenarioList().data ?? []);
  const keys = namesById(useKeys().data ?? []);
  const query = useInfiniteQuery({
    queryKey: ['audit', filter],
    initialPageParam: null as string | null,
    queryFn: async ({ pageParam: after, signal }) =>
      (await request(AuditTrail, { ...filter, after }, signal)).auditTrail,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
  });

  const filterBy = (name: string, label: string, options: Record<string, string>): ReactElement => (
    <Choice
      label={label}
      options={{ '': 'Any', ...options }}
      value={search.get(name) ?? ''}
      onChange={({ target }) => setSearch({ ...Object.fromEntries(search), [name]: target.value })}
    />
  );

  return (
    <>
      <PageHeading title="Audit trail" detail="Who changed what, and when. The newest change comes first." />
      <div className="card">
        <div className="fields">
          {filterBy('scenario', 'Scenario', scenarios)}
          {filterBy('key', 'Changed by', keys)}
        </div>
        <Loaded query={query}>
          {({ pages }) => {
            const entries = pages.flatMap(({ nodes }) => nodes);
            if (entries.length === 0) return <p>Nothing is recorded.</p>;
            return (
              <>
                <Table
                  isProse
                  isUnpaged
                  label="Audit trail"
                  rows={entries}
                  keyOf={({ id }) => id}
                  columns={[
                    { heading: 'When', cell: ({ at }) => dateAndTime(at) },
                    { heading: 'Who', cell: ({ keyName }) => keyName },
                    { heading: 'Action', cell: ({ action }) => ACTIONS[action] ?? inputLabel(action) },
                    {
                      heading: 'Scenario',
                      cell: ({ scenarioId }) => scenarioId && (scenarios[scenarioId] ?? 'A deleted scenario'),
                    },
                    {
                      heading: 'Changes',
                      cell: (entry) => entry.changes.length > 0 && <Changes entry={entry} />,
                    },
                  ]}
                />
                <div className="actions">
                  {query.hasNextPage && (
                    <button onClick={() => void query.fetchNextPage()}>Show older</button>
                  )}
                  <span className="muted" role="status">
                    {quantity(entries.length)} of {counted(pages[0].totalCount, 'entry', 'entries')}
                  </span>
                </div>
              </>
            );
          }}
        </Loaded>
      </div>
    </>
  );
}

function Changes({ entry: { changes, scenarioId } }: { entry: Entry }): ReactElement {
  const namesFirms = scenarioId !== null && changes.some(({ firmId }) => firmId);
  const firms = namesById(useFirms(namesFirms ? scenarioId : undefined));
  return (
    <FoldedList
      items={changes}
      noun="change"
      line={({ firmId, product, period, field, from, to }) => {
        const place = [
          firmId && (firms[firmId] ?? 'A removed firm'),
          product,
          period && `period ${period}`,
          inputLabel(field).toLowerCase(),
        ];
        return `${place.filter(Boolean).join(', ')}: ${from ?? 'none'} → ${to ?? 'none'}`;
      }}
    />
  );
}
