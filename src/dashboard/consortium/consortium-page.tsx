import { Fragment, type ReactElement, type ReactNode } from 'react';
import { Link } from 'wouter';
import { POLL_MS, useApi } from '../api/hooks.js';
import { counted } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { hasDraft } from '../grid/draft.js';
import { useViewer } from '../session/viewer.js';
import { Loaded } from '../ui/loaded.js';
import { NotFound } from '../ui/not-found.js';
import { Notice } from '../ui/notice.js';
import { PageHeading } from '../ui/page-heading.js';
import { Section } from '../ui/section.js';
import { Tabs } from '../ui/tabs.js';
import { Answer } from './answer.js';
import { CoalitionsView } from './coalitions/coalitions-view.js';
import { ComputationStatus } from './computation-status.js';
import { ConsortiumQuery, type ConsortiumProps, type ResultProps } from './consortium.js';
import { CoreView } from './core/core-view.js';
import { DownloadsView } from './downloads-view.js';
import { HistoryView } from './history/history-view.js';
import { MethodsView } from './methods/methods-view.js';
import { PlanView } from './plan/plan-view.js';
import { ScheduleView } from './settings/schedule-view.js';
import { SettingsView } from './settings/settings-view.js';
import { SharesView } from './shares/shares-view.js';
import { TryView } from './try/try-view.js';

export function ConsortiumPage({ id }: { id: string }): ReactElement {
  return (
    <Loaded query={useApi(ConsortiumQuery, { id }, { refetchInterval: POLL_MS })}>
      {({ consortium }) =>
        consortium ? <ConsortiumViews consortium={consortium} /> : <NotFound what="consortium" />
      }
    </Loaded>
  );
}

function ConsortiumViews({ consortium }: ConsortiumProps): ReactElement {
  const { canPlan } = useViewer();
  const { id, name, scenario, analysis, firms } = consortium;

  // What was typed or ticked for one set of members does not fit another.
  const result = (View: (props: ResultProps) => ReactNode): ReactNode =>
    analysis ? (
      <Fragment key={analysis.members.map(({ firmId }) => firmId).join()}>
        <View consortium={consortium} analysis={analysis} />
      </Fragment>
    ) : (
      <Section
        title="No result yet"
        lead="It appears here as soon as a computation ends. You need not reload."
      />
    );

  return (
    <>
      <PageHeading
        title={name}
        parent={{ href: `/scenarios/${scenario.id}`, name: scenario.name }}
        detail={
          counted(firms.length, 'firm') + (analysis ? ` · computed ${dateAndTime(analysis.createdAt)}` : '')
        }
      />
      <ComputationStatus consortium={consortium} canCompute={canPlan} />
      {hasDraft(scenario.id) && (
        <Notice tone="warning" title="You have edits that are not saved">
          This result leaves them out.{' '}
          <Link href={`/scenarios/${scenario.id}/data`}>Save or discard them.</Link>
        </Notice>
      )}
      {analysis && <Answer consortium={consortium} analysis={analysis} />}
      <Tabs
        label="Consortium"
        base={`/consortia/${id}`}
        views={[
          { path: '', name: 'Shares', content: result(SharesView) },
          { path: '/methods', name: 'Methods', content: result(MethodsView) },
          { path: '/plan', name: 'Joint plan', content: result(PlanView) },
          { path: '/coalitions', name: 'Coalitions', content: result(CoalitionsView) },
          { path: '/try', name: 'Try a split', content: result(TryView) },
          (analysis?.members ?? firms).length === 3 && {
            path: '/core',
            name: 'Core',
            content: result(CoreView),
          },
          { path: '/history', name: 'History', content: <HistoryView consortium={consortium} /> },
          { path: '/schedule', name: 'Schedule', content: <ScheduleView consortium={consortium} /> },
          { path: '/downloads', name: 'Downloads', content: result(DownloadsView) },
          canPlan && {
            path: '/settings',
            name: 'Settings',
            content: <SettingsView consortium={consortium} />,
          },
        ]}
      />
    </>
  );
}
