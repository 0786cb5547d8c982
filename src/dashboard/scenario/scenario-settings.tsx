import type { ReactElement } from 'react';
import { useLocation } from 'wouter';
import { Fault } from '../api/errors.js';
import { graphql, type BacklogRule } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { BacklogField, CurrencyField } from '../figures/settings-fields.js';
import { counted } from '../format/numbers.js';
import { Field } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import { Form, type FormText } from '../ui/form.js';
import { Section } from '../ui/section.js';
import type { ScenarioProps } from './scenario.js';

const UpdateScenario = graphql(
  `
    mutation UpdateScenario($input: UpdateScenarioInput!) {
      result: updateScenario(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const DeleteScenario = graphql(
  `
    mutation DeleteScenario($id: ID!) {
      result: deleteScenario(id: $id) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function ScenarioSettings({ scenario }: ScenarioProps): ReactElement {
  const [, navigate] = useLocation();

  const save = (text: FormText): Promise<unknown> =>
    mutate(UpdateScenario, {
      input: {
        scenarioId: scenario.id,
        name: text('name'),
        currency: text('currency').toUpperCase() || null,
        backlogRule: text('backlogRule') as BacklogRule,
      },
    });

  async function remove(): Promise<void> {
    await mutate(DeleteScenario, { id: scenario.id });
    navigate('/');
  }

  return (
    <>
      <Section title="Settings">
        <Form submit="Save" done="Saved." onSubmit={save}>
          <div className="fields">
            <Field label="Name" name="name" required defaultValue={scenario.name} />
            <CurrencyField value={scenario.currency} />
            <BacklogField value={scenario.backlogRule} />
          </div>
        </Form>
      </Section>
      <Section
        title="Delete this scenario"
        lead="Download it first if you may need it again."
        actions={
          <FormDialog
            isDestructive
            opener="Delete…"
            title={`Delete ${scenario.name}`}
            submit="Delete for good"
            onSubmit={remove}
          >
            <p>
              This deletes its values and {counted(scenario.consortia.length, 'consortium', 'consortia')},
              with every result. It cannot be undone.
            </p>
          </FormDialog>
        }
      />
    </>
  );
}
