import type { ReactElement } from 'react';
import { Link } from 'wouter';
import { counted, quantity } from '../format/numbers.js';
import { listSome } from '../format/wording.js';
import { Roster } from './roster.js';
import { useViewer } from '../session/viewer.js';
import { NextStep } from '../ui/next-step.js';
import { Section } from '../ui/section.js';
import { ConsortiumList } from './consortium-list.js';
import { FormConsortiumButton } from './form-consortium.js';
import type { ScenarioProps } from './scenario.js';

export function Overview({ scenario }: ScenarioProps): ReactElement {
  const { canPlan } = useViewer();
  const hasConsortia = scenario.consortia.length > 0;
  return (
    <>
      {canPlan && <PlannerStep scenario={scenario} />}
      {hasConsortia && <ConsortiumList scenario={scenario} />}
      {!hasConsortia && !canPlan && <Section title="No consortia yet" lead="Ask a planner to form one." />}
      <Roster scenario={scenario} />
    </>
  );
}

function PlannerStep({ scenario }: ScenarioProps): ReactElement {
  const { id, firms, consortia } = scenario;
  const awaited = firms.filter(({ isAwaited }) => isAwaited).map(({ name }) => name);

  if (consortia.length === 0)
    return (
      <NextStep
        title="Next: choose who orders together"
        action={<FormConsortiumButton isPrimary scenario={scenario} />}
      >
        Those firms are a consortium. Lotshare finds their cheapest joint plan, and splits its cost.
      </NextStep>
    );
  if (awaited.length > 0)
    return (
      <NextStep
        title={`Next: gather the figures. ${quantity(awaited.length)} of ${counted(firms.length, 'firm')} ${awaited.length === 1 ? 'is' : 'are'} awaited.`}
        action={
          <Link className="button" href={`/scenarios/${id}/data`}>
            Enter them yourself
          </Link>
        }
      >
        Nothing has come from {listSome(awaited, 4)} yet. Invite a firm from its row below, and it gets a page
        of its own to fill in.
      </NextStep>
    );
  const main = consortia.find(({ isHidden }) => !isHidden) ?? consortia[0];
  return (
    <NextStep
      title="Every firm’s figures are in"
      action={
        <Link className="button primary" href={`/consortia/${main.id}`}>
          See the answer
        </Link>
      }
    >
      See what ordering together saves, and what each firm would pay.
    </NextStep>
  );
}
