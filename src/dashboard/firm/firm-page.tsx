import type { ReactElement } from 'react';
import { POLL_MS, useApi } from '../api/hooks.js';
import { UpdateView } from '../files/update-view.js';
import { ValueEditor } from '../grid/value-editor.js';
import { ScheduledChanges } from '../scenario/scheduled-changes.js';
import { DownloadButton } from '../ui/action-button.js';
import { Loaded } from '../ui/loaded.js';
import { PageHeading } from '../ui/page-heading.js';
import { Section } from '../ui/section.js';
import { OwnFirmQuery, type OwnScenario } from './own-firm.js';
import { OwnMoney } from './own-share.js';
import { PrintedValues } from './printed-values.js';

export function FirmPage(): ReactElement {
  return (
    <Loaded query={useApi(OwnFirmQuery, {}, { refetchInterval: POLL_MS })}>
      {({ scenarios: { nodes } }) =>
        nodes[0]?.firms[0] ? (
          <Firm scenario={nodes[0]} />
        ) : (
          <PageHeading title="Your firm is no longer in a scenario" detail="Ask your admin for a new key." />
        )
      }
    </Loaded>
  );
}

function Firm({ scenario }: { scenario: OwnScenario }): ReactElement {
  const [firm] = scenario.firms;
  return (
    <>
      <PageHeading title={firm.name} detail={scenario.name}>
        <button onClick={() => print()}>Print</button>
      </PageHeading>
      <OwnMoney firmId={firm.id} />
      <Section
        title="Your demand and costs"
        actions={<DownloadButton path={`scenarios/${scenario.id}.xlsx`}>Download Excel</DownloadButton>}
      >
        <ValueEditor scenario={scenario} canEdit />
        <PrintedValues scenario={scenario} />
      </Section>
      <div className="stack no-print">
        <UpdateView scenario={scenario} />
        <ScheduledChanges scenario={scenario} />
      </div>
    </>
  );
}
