import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { Fault } from '../../api/errors.js';
import { graphql, type AllocationMethod, type AnalysisDepth } from '../../api/graphql.js';
import { mutate } from '../../api/request.js';
import { DEPTHS, METHODS } from '../../format/wording.js';
import { Choice, Field } from '../../ui/fields.js';
import { FormDialog } from '../../ui/form-dialog.js';
import { Form, type FormText } from '../../ui/form.js';
import { Picker } from '../../ui/picker.js';
import { Section } from '../../ui/section.js';
import type { ConsortiumProps } from '../consortium.js';
import { updateConsortium } from '../update-consortium.js';

/** Stands for the present agreement where it has weights, which this form cannot enter. */
const WEIGHTED = 'weighted';

const DeleteConsortium = graphql(
  `
    mutation DeleteConsortium($id: ID!) {
      result: deleteConsortium(id: $id) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function SettingsView({ consortium }: ConsortiumProps): ReactElement {
  const { id, name, depth, scenario, agreement } = consortium;
  const [, navigate] = useLocation();
  const [picked, setPicked] = useState<string[]>();
  const methods = {
    '': 'None: use the recommended one',
    ...(agreement?.weights && { [WEIGHTED]: 'Extended Owen, with the agreed weights' }),
    ...METHODS,
  };

  function save(text: FormText): Promise<unknown> {
    const method = text('method');
    return updateConsortium(id, {
      name: text('name'),
      depth: text('depth') as AnalysisDepth,
      firmIds: picked,
      agreement:
        method === WEIGHTED ? undefined : method === '' ? null : { method: method as AllocationMethod },
    });
  }

  async function remove(): Promise<void> {
    await mutate(DeleteConsortium, { id });
    navigate(`/scenarios/${scenario.id}`);
  }

  return (
    <>
      <Section title="Settings">
        <Form submit="Save" done="Saved." onSubmit={save}>
          <div className="fields">
            <Field label="Name" name="name" required defaultValue={name} />
            <Choice
              label="Agreed method"
              name="method"
              options={methods}
              defaultValue={agreement?.weights ? WEIGHTED : agreement?.method}
              hint="Each firm sees its share under this one."
            />
            <Choice label="Depth" name="depth" options={DEPTHS} defaultValue={depth} />
          </div>
          <Picker
            legend="Members"
            items={scenario.firms}
            picked={picked ?? consortium.firms.map((firm) => firm.id)}
            onChange={setPicked}
          />
        </Form>
      </Section>
      <Section
        title="Delete this consortium"
        lead="The scenario and its firms stay."
        actions={
          <FormDialog
            isDestructive
            opener="Delete…"
            title={`Delete ${name}`}
            submit="Delete for good"
            onSubmit={remove}
          >
            <p>This deletes its results, history and schedule. It cannot be undone.</p>
          </FormDialog>
        }
      />
    </>
  );
}
