import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { graphql, type AllocationMethod } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { difference } from '../../format/arithmetic.js';
import { counted, moneyIn } from '../../format/numbers.js';
import { groupName } from '../../format/wording.js';
import { DownloadButton } from '../../ui/action-button.js';
import { Choice } from '../../ui/fields.js';
import { Loaded } from '../../ui/loaded.js';
import { Pager, usePaging } from '../../ui/pager.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import type { ResultProps } from '../shared/consortium.js';
import { useMethodInAddress } from '../shared/method-in-address.js';
import { NotEnumerated } from '../shared/not-enumerated.js';
import { writeFirms } from '../shared/firms-in-address.js';

const PAGE_SIZE = 15;

const Tightest = graphql(`
  query Tightest($id: ID!, $method: AllocationMethod!, $containing: [ID!], $first: Int!, $after: String) {
    analysis(id: $id) {
      coalitions(
        tightestFor: $method
        properOnly: true
        containing: $containing
        first: $first
        after: $after
      ) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          members {
            firmId
            name
          }
          cost
          margin(method: $method)
        }
      }
    }
  }
`);

export function TightestCoalitions({ consortium, analysis }: ResultProps): ReactElement {
  const { method, options, choose } = useMethodInAddress(analysis);
  const [firmId, setFirmId] = useState('');
  if (!analysis.isExhaustive) {
    return (
      <NotEnumerated consortium={consortium} analysis={analysis}>
        So they cannot be ranked, but “Pick firms” gives the cost and plan of any one of them.
      </NotEnumerated>
    );
  }
  const firms = Object.fromEntries(analysis.members.map((member) => [member.firmId, member.name]));
  return (
    <Section
      title="Who is closest to leaving?"
      lead="A group’s margin is how much more it would pay on its own. Below zero, it gains by leaving."
      actions={
        <DownloadButton path={`analyses/${analysis.id}/coalitions.csv`}>
          {counted(2 ** analysis.members.length - 1, 'group')} (CSV)
        </DownloadButton>
      }
    >
      <div className="fields">
        <Choice
          label="Under the split of"
          options={options}
          value={method}
          onChange={(event) => choose(event.target.value)}
        />
        <Choice
          label="Groups that include"
          options={{ '': 'Any firm', ...firms }}
          value={firmId}
          onChange={(event) => setFirmId(event.target.value)}
        />
      </div>
      <Ranking
        key={analysis.id + method + firmId}
        consortium={consortium}
        analysis={analysis}
        method={method}
        firmId={firmId}
      />
    </Section>
  );
}

function Ranking({
  consortium,
  analysis,
  method,
  firmId,
}: ResultProps & { method: AllocationMethod; firmId: string }): ReactElement {
  const paging = usePaging(PAGE_SIZE);
  const variables = {
    id: analysis.id,
    method,
    containing: firmId ? [firmId] : null,
    ...paging.variables,
  };
  const query = useAnalysisApi(Tightest, variables, { keepsPrevious: true });
  const money = moneyIn(analysis.currency);
  const pick = `/consortia/${consortium.id}/proof/pick?method=${method}&firms=`;

  return (
    <Loaded query={query}>
      {(data) => {
        const page = data.analysis?.coalitions;
        if (!page?.totalCount)
          return <p>A single firm has no group to leave with. Add members under Settings.</p>;
        return (
          <>
            <Table
              label="Groups"
              rows={page.nodes}
              columns={[
                {
                  heading: 'Group',
                  cell: ({ members }) => (
                    <Link
                      href={
                        pick +
                        writeFirms(
                          members.map((member) => member.firmId),
                          analysis.members,
                        )
                      }
                    >
                      {groupName(members, analysis.members)}
                    </Link>
                  ),
                },
                {
                  heading: 'Margin',
                  kind: 'number',
                  cell: ({ margin }) =>
                    margin && (
                      <>
                        {margin.startsWith('-') && <span className="badge bad">Would leave</span>}{' '}
                        <strong>{money(margin)}</strong>
                      </>
                    ),
                },
                { heading: 'Firms', kind: 'number', isMinor: true, cell: ({ members }) => members.length },
                {
                  heading: 'Pays here',
                  isMinor: true,
                  kind: 'number',
                  cell: ({ cost, margin }) => margin && money(difference(cost, margin)),
                },
                { heading: 'On its own', isMinor: true, kind: 'number', cell: ({ cost }) => money(cost) },
              ]}
            />
            <Pager paging={paging} page={page} isLoading={query.isPlaceholderData} />
          </>
        );
      }}
    </Loaded>
  );
}
