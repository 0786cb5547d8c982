import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { useLiveComputation } from '../api/live-computation.js';
import { SERIES, SERIES_NAMES } from '../grid/series.js';
import { ValueEditor } from '../grid/value-editor.js';
import { useViewer } from '../session/viewer.js';
import { Section } from '../ui/section.js';
import { Tabs } from '../ui/tabs.js';
import type { Scenario, ScenarioProps } from './scenario.js';

/** Each consortium that is followed live needs a WebSocket of its own. */
const MOST_FOLLOWED = 5;

export function DataView({ scenario }: ScenarioProps): ReactElement {
  const { canPlan } = useViewer();
  return (
    <>
      <Section title="Demand and costs">
        <Tabs
          isInner
          label="Measure"
          base={`/scenarios/${scenario.id}/data`}
          views={SERIES_NAMES.map((series) => ({
            path: SERIES[series].path,
            name: SERIES[series].name,
            content: <ValueEditor scenario={scenario} series={series} canEdit={canPlan} />,
          }))}
        />
      </Section>
      {scenario.consortia.length > 0 && (
        <Section title="Results that rest on these values">
          <ul className="plain" aria-live="polite">
            {scenario.consortia.slice(-MOST_FOLLOWED).map((consortium) => (
              <Freshness key={consortium.id} {...consortium} />
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}

function Freshness({ id, name, isStale, latestComputation }: Scenario['consortia'][number]): ReactElement {
  useLiveComputation(id);
  const isComputing = latestComputation?.status === 'QUEUED' || latestComputation?.status === 'RUNNING';
  return (
    <li>
      <Link href={`/consortia/${id}`}>{name}</Link>{' '}
      <span className={`badge ${isStale ? 'unsure' : 'good'}`}>
        {!isStale ? 'Up to date' : isComputing ? 'Out of date, computing…' : 'Out of date'}
      </span>
    </li>
  );
}
