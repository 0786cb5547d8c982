import type { ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { request } from '../../api/request.js';
import { useScenarioList } from '../../scenario/scenario-list.js';
import { Choice } from '../../ui/fields.js';
import { FormDialog } from '../../ui/form-dialog.js';
import type { FormText } from '../../ui/form.js';
import type { ConsortiumProps } from '../shared/consortium.js';

const NewestResult = graphql(`
  query NewestResult($id: ID!) {
    consortium(id: $id) {
      analysis {
        id
      }
    }
  }
`);

export function OtherConsortium({
  consortium,
  onChoose,
}: ConsortiumProps & { onChoose: (analysisId: string) => void }): ReactElement {
  const others = (useScenarioList().data ?? []).flatMap((scenario) =>
    scenario.consortia
      .filter(({ id }) => id !== consortium.id)
      .map(({ id, name }) => [id, `${scenario.name}: ${name}`] as const),
  );

  async function choose(text: FormText): Promise<void> {
    const analysis = (await request(NewestResult, { id: text('other') })).consortium?.analysis;
    if (!analysis) throw new Error('That consortium has no result yet. Compute it first.');
    onChoose(analysis.id);
  }

  return (
    <FormDialog
      opener="Compare with another…"
      disabled={others.length === 0}
      title="Compare with another consortium"
      submit="Compare"
      onSubmit={choose}
    >
      <Choice label="From the newest result of" name="other" options={Object.fromEntries(others)} />
    </FormDialog>
  );
}
