import type { ReactElement } from 'react';
import { FirmFigures } from '../figures/firm-figures.js';
import { useViewer } from '../session/viewer.js';
import { NotFound } from '../ui/not-found.js';
import { PageHeading } from '../ui/page-heading.js';
import type { ScenarioProps } from './scenario.js';

/** One firm's figures, as the firm sees them on its own page. */
export function FirmView({ scenario, firmId }: ScenarioProps & { firmId: string }): ReactElement {
  const { canPlan } = useViewer();
  const firm = scenario.firms.find(({ id }) => id === firmId);
  if (!firm) return <NotFound what="firm" />;
  return (
    <>
      <PageHeading title={firm.name} parent={{ href: `/scenarios/${scenario.id}`, name: scenario.name }} />
      <div className="card">
        <FirmFigures scenario={scenario} firmId={firmId} canEdit={canPlan} />
      </div>
    </>
  );
}
