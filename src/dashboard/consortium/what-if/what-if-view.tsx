import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';
import { allPages } from '../../api/all-pages.js';
import { graphql } from '../../api/graphql.js';
import { POLL_MS, useApi } from '../../api/hooks.js';
import { request } from '../../api/request.js';
import { dateAndTime } from '../../format/time.js';
import { useViewer } from '../../session/viewer.js';
import { FormDialog } from '../../ui/form-dialog.js';
import { Loaded } from '../../ui/loaded.js';
import { Notice } from '../../ui/notice.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import { Comparison } from '../history/comparison.js';
import { ComputationStatus } from '../shared/computation-status.js';
import { ConsortiumQuery, type ResultProps } from '../shared/consortium.js';
import { deleteConsortium } from '../shared/update-consortium.js';
import { isCopyOf, isWhatIf } from '../shared/what-if-names.js';
import { deleteCopy } from './ask.js';
import { QuestionForm } from './question-form.js';

const Candidates = graphql(`
  query WhatIfs($after: String) {
    scenarios(first: 50, after: $after) {
      nodes {
        id
        name
        consortia {
          id
          name
          isHidden
          createdAt
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

interface WhatIf {
  id: string;
  name: string;
  createdAt: string;
  /** The copy of the scenario that was made for it alone, if there is one. */
  copyId: string | null;
}

export function WhatIfView({ consortium, analysis }: ResultProps): ReactElement {
  const { canPlan } = useViewer();
  const [search] = useSearchParams();
  const { scenario } = consortium;
  const query = useQuery({
    queryKey: ['what-ifs'],
    queryFn: ({ signal }) =>
      allPages(async (after) => (await request(Candidates, { after }, signal)).scenarios),
  });
  const whatIfs: WhatIf[] = (query.data ?? [])
    .filter(({ id, name }) => id === scenario.id || isCopyOf(name, scenario.name))
    .flatMap(({ id, consortia }) =>
      consortia.map((each) => ({
        ...each,
        copyId: id !== scenario.id && consortia.length === 1 ? id : null,
      })),
    )
    .filter((each) => each.id !== consortium.id && isWhatIf(each))
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  const trialId = search.get('trial');
  const address = `/consortia/${consortium.id}/what-if`;

  if (trialId) {
    const whatIf = whatIfs.find(({ id }) => id === trialId);
    return <Trial key={trialId} id={trialId} whatIf={whatIf} consortium={consortium} analysis={analysis} />;
  }
  return (
    <>
      {canPlan && <QuestionForm consortium={consortium} />}
      <Loaded query={query}>
        {() =>
          whatIfs.length === 0 ? (
            !canPlan && (
              <Section
                title="No what-if yet"
                lead="A planner can try other prices, demand or members here."
              />
            )
          ) : (
            <Section title="Asked before">
              <Table
                label="What-ifs"
                rows={whatIfs}
                keyOf={({ id }) => id}
                nameOf={({ name }) => name}
                columns={[
                  {
                    heading: 'Question',
                    cell: ({ id, name }) => <Link href={`${address}?trial=${id}`}>{name}</Link>,
                  },
                  { heading: 'Asked', isMinor: true, cell: ({ createdAt }) => dateAndTime(createdAt) },
                  canPlan && {
                    heading: 'Throw away',
                    kind: 'actions',
                    cell: (whatIf) => <DiscardButton isQuiet whatIf={whatIf} returnTo={address} />,
                  },
                ]}
              />
            </Section>
          )
        }
      </Loaded>
    </>
  );
}

function Trial({
  id,
  whatIf,
  consortium,
  analysis,
}: ResultProps & { id: string; whatIf?: WhatIf }): ReactElement {
  const { canPlan } = useViewer();
  const address = `/consortia/${consortium.id}/what-if`;
  const back = (
    <Link className="button" href={address}>
      Ask another
    </Link>
  );
  return (
    <Loaded query={useApi(ConsortiumQuery, { id }, { refetchInterval: POLL_MS })}>
      {({ consortium: trial }) => {
        if (!trial) return <Section title="This what-if was thrown away" actions={back} />;
        const figures = `/scenarios/${trial.scenario.id}/data`;
        return (
          <>
            <Section
              title={trial.name}
              lead={
                <>
                  {trial.isHidden && 'Members do not see this. '}
                  <Link href={`/consortia/${id}`}>Open its full answer</Link>
                  {whatIf?.copyId && canPlan && (
                    <>
                      , or <Link href={figures}>edit its copy of the figures</Link>
                    </>
                  )}
                  .
                </>
              }
              actions={
                <>
                  {back}
                  {canPlan && whatIf && <DiscardButton whatIf={whatIf} returnTo={address} />}
                </>
              }
            />
            <ComputationStatus consortium={trial} canCompute={canPlan} figuresAddress={figures} />
            {whatIf?.copyId && analysis.createdAt > whatIf.createdAt && (
              <Notice tone="warning" title="The real answer has changed since this was asked">
                The comparison includes those changes too. Ask again to see the one change alone.
              </Notice>
            )}
            {trial.analysis && <Comparison fromId={analysis.id} toId={trial.analysis.id} />}
          </>
        );
      }}
    </Loaded>
  );
}

function DiscardButton({
  whatIf,
  returnTo,
  isQuiet,
}: {
  whatIf: WhatIf;
  returnTo: string;
  isQuiet?: boolean;
}): ReactElement {
  const [, navigate] = useLocation();

  async function discard(): Promise<void> {
    await (whatIf.copyId ? deleteCopy(whatIf.copyId) : deleteConsortium(whatIf.id));
    navigate(returnTo, { replace: true });
  }

  return (
    <FormDialog
      isDestructive
      isQuiet={isQuiet}
      opener="Throw away…"
      title={`Throw away “${whatIf.name}”`}
      submit="Throw away"
      onSubmit={discard}
    >
      <p>This deletes the what-if{whatIf.copyId && ' and its copy of the figures'}. The real figures stay.</p>
    </FormDialog>
  );
}
