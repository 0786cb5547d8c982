import { useState, type ReactElement } from 'react';
import { useLocation } from 'wouter';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { Field } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import { Picker } from '../ui/picker.js';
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

/** Gives its id. It is hidden from its members until the planner shows it. */
export async function formConsortium(input: {
  scenarioId: string;
  name: string;
  firmIds?: string[];
}): Promise<string> {
  return (await mutate(FormConsortium, { input: { ...input, isHidden: true } })).consortium!.id;
}

export function FormConsortiumButton({
  scenario,
  isPrimary,
}: ScenarioProps & { isPrimary?: boolean }): ReactElement {
  const { id: scenarioId, name, firms, consortia } = scenario;
  const [, navigate] = useLocation();
  const [picked, setPicked] = useState<string[]>();
  const firmIds = picked ?? firms.map(({ id }) => id);

  async function form(text: FormText): Promise<void> {
    navigate(`/consortia/${await formConsortium({ scenarioId, name: text('name'), firmIds })}`);
  }

  return (
    <FormDialog
      isPrimary={isPrimary}
      opener="Form a consortium"
      title="Form a consortium"
      submit="Form the consortium"
      onSubmit={form}
    >
      <Field
        label="Name"
        name="name"
        required
        defaultValue={consortia.length === 0 ? name : `Buying group ${consortia.length + 1}`}
      />
      <Picker legend="Members" items={firms} picked={firmIds} onChange={setPicked} />
      <p className="muted">Its members see nothing of it until you show it to them.</p>
    </FormDialog>
  );
}
