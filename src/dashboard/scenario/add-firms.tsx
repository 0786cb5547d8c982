import type { ReactElement } from 'react';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { Choice, Lines, namesById, splitLines } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import type { ScenarioProps } from './scenario.js';

const AddFirms = graphql(
  `
    mutation AddFirms($input: AddFirmsInput!) {
      result: addFirms(input: $input) {
        scenario {
          firms {
            id
          }
          consortia {
            id
            firms {
              id
            }
          }
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const AdmitFirms = graphql(
  `
    mutation AdmitFirms($input: UpdateConsortiumInput!) {
      result: updateConsortium(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function AddFirmsButton({ scenario: { id: scenarioId, consortia } }: ScenarioProps): ReactElement {
  async function add(text: FormText): Promise<void> {
    const firms = splitLines(text('firms')).map((name) => ({ name, products: [] }));
    const scenario = (await mutate(AddFirms, { input: { scenarioId, firms } })).scenario!;
    const consortium = scenario.consortia.find(({ id }) => id === text('consortium'));
    if (!consortium) return;
    const firmIds = [...consortium.firms, ...scenario.firms.slice(-firms.length)].map(({ id }) => id);
    await mutate(AdmitFirms, { input: { consortiumId: consortium.id, firmIds } }).catch((error: Error) => {
      throw new Error(`The firms were added, but not made members. ${error.message}`);
    });
  }

  return (
    <FormDialog opener="Add firms" title="Add firms" submit="Add" onSubmit={add}>
      <Lines
        label="Names"
        name="firms"
        required
        rows={3}
        hint="One on each line. Then invite each, or enter its figures yourself."
      />
      {consortia.length > 0 && (
        <Choice
          label="Make them members of"
          name="consortium"
          options={{ '': 'No consortium yet', ...namesById(consortia) }}
          // An awaited member holds up proposals and closings, so a consortium at work is never the default.
          defaultValue={consortia.every(({ isHidden }) => isHidden) ? consortia[0].id : ''}
        />
      )}
    </FormDialog>
  );
}
