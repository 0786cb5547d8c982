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
    const input = {
      scenarioId: scenario.id,
      name: text('name'),
      withConsortia: text('consortia') !== '',
      hidesConsortia: true,
    };
    navigate(`/scenarios/${(await mutate(Clone, { input })).scenario!.id}/data`);
  }

  return (
    <FormDialog opener="Make a copy" title="Make a copy of this scenario" submit="Copy" onSubmit={clone}>
      <p>Change the copy freely, and compare its result with this one’s. Members see nothing of it.</p>
      <Field label="Name of the copy" name="name" required defaultValue={`${scenario.name} (copy)`} />
      <Tick label="Form its consortia again" name="consortia" defaultChecked />
    </FormDialog>
  );
}
