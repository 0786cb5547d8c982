import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { Field, Tick } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import type { ScenarioProps } from './scenario.js';

const Clone = graphql(
  `
    mutation Clone($input: CloneScenarioInput!) {
      result: cloneScenario(input: $input) {
        scenario {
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

export function CloneButton({ scenario }: ScenarioProps): ReactElement {
  const [, navigate] = useLocation();

  async function clone(text: FormText): Promise<void> {
    const input = { scenarioId: scenario.id, name: text('name'), withConsortia: text('consortia') !== '' };
    navigate(`/scenarios/${(await mutate(Clone, { input })).scenario!.id}/data`);
  }

  return (
    <FormDialog opener="Clone for a what-if" title="Clone this scenario" submit="Clone" onSubmit={clone}>
      <p>Edit the clone freely, then compare its result with this one’s under a consortium’s History.</p>
      <Field label="Name of the clone" name="name" required defaultValue={`${scenario.name} (what-if)`} />
      <Tick label="Form its consortia again" name="consortia" defaultChecked />
    </FormDialog>
  );
}
