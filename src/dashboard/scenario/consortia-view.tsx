import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { Fault } from '../api/errors.js';
import { graphql, type AnalysisDepth } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { DEPTHS } from '../format/wording.js';
import { useViewer } from '../session/viewer.js';
import { Choice, Field } from '../ui/fields.js';
import { Form, type FormText } from '../ui/form.js';
import { Picker } from '../ui/picker.js';
import { Section } from '../ui/section.js';
import { ConsortiumList } from './consortium-list.js';
import type { ScenarioProps } from './scenario.js';

const FormConsortium = graphql(
  `
    mutation FormConsortium($input: FormConsortiumInput!) {
      result: formConsortium(input: $input) {
        consortium {
          id
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function ConsortiaView({ scenario }: ScenarioProps): ReactElement {
  const { canPlan } = useViewer();
  const hasAny = scenario.consortia.length > 0;
  return (
    <>
      {hasAny && <ConsortiumList scenario={scenario} />}
      {canPlan && <NewConsortium scenario={scenario} />}
      {!hasAny && !canPlan && <Section title="No consortia yet" lead="Ask a planner to form one." />}
    </>
  );
}

function NewConsortium({ scenario }: ScenarioProps): ReactElement {
  const [, navigate] = useLocation();
  const [firmIds, setFirmIds] = useState(scenario.firms.map(({ id }) => id));

  async function form(text: FormText): Promise<void> {
    const input = {
      scenarioId: scenario.id,
      name: text('name'),
      depth: text('depth') as AnalysisDepth,
      firmIds,
    };
    navigate(`/consortia/${(await mutate(FormConsortium, { input })).consortium!.id}`);
  }

  return (
    <Section
      title="Form a consortium"
      lead="Tick the firms that order together. Lotshare finds their joint plan and splits its cost."
    >
      <Form submit="Form the consortium" onSubmit={form}>
        <Picker legend="Members" items={scenario.firms} picked={firmIds} onChange={setFirmIds} />
        <div className="fields">
          <Field
            label="Name"
            name="name"
            required
            defaultValue={`Buying group ${scenario.consortia.length + 1}`}
          />
          <Choice label="Depth" name="depth" options={DEPTHS} />
        </div>
      </Form>
    </Section>
  );
}
