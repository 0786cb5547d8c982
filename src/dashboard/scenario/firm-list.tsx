import type { ReactElement } from 'react';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { requireNumber } from '../format/typed-numbers.js';
import { SERIES, SERIES_NAMES, type Series } from '../grid/series.js';
import { Field } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import type { FormText } from '../ui/form.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import type { ScenarioProps } from './scenario.js';

const AddFirms = graphql(
  `
    mutation AddFirms($input: AddFirmsInput!) {
      result: addFirms(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const RenameFirm = graphql(
  `
    mutation RenameFirm($input: UpdateFirmInput!) {
      result: updateFirm(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
const RemoveFirm = graphql(
  `
    mutation RemoveFirm($input: RemoveFirmInput!) {
      result: removeFirm(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function FirmList({ scenario }: ScenarioProps): ReactElement {
  return (
    <Section title="Firms" actions={<AddFirm scenario={scenario} />}>
      <Table
        label="Firms"
        rows={scenario.firms}
        keyOf={({ id }) => id}
        nameOf={({ name }) => name}
        columns={[
          { heading: 'Firm', cell: ({ name }) => name },
          {
            heading: 'Actions',
            kind: 'actions',
            cell: ({ id: firmId, name }) => (
              <>
                <FormDialog
                  isQuiet
                  opener="Rename"
                  title={`Rename ${name}`}
                  submit="Rename"
                  onSubmit={(text) => mutate(RenameFirm, { input: { firmId, name: text('name') } })}
                >
                  <Field label="Name" name="name" required defaultValue={name} />
                </FormDialog>
                <FormDialog
                  isQuiet
                  isDestructive
                  opener="Remove"
                  title={`Remove ${name}`}
                  submit="Remove"
                  onSubmit={() => mutate(RemoveFirm, { input: { firmId } })}
                >
                  <p>Its demand and costs are deleted, and it leaves its consortia. This cannot be undone.</p>
                </FormDialog>
              </>
            ),
          },
        ]}
      />
    </Section>
  );
}

function AddFirm({ scenario }: ScenarioProps): ReactElement {
  const asked = SERIES_NAMES.filter(
    (series) => series !== 'backlogCost' || scenario.backlogRule !== 'FORBIDDEN',
  );

  function add(text: FormText): Promise<unknown> {
    const values = Object.fromEntries(
      asked.map((series) => [series, [requireNumber(text(series), SERIES[series].name)]]),
    );
    const firm = { name: text('name'), ...(values as Record<Series, string[]>) };
    return mutate(AddFirms, { input: { scenarioId: scenario.id, firms: [firm] } });
  }

  return (
    <FormDialog opener="Add a firm" title="Add a firm" submit="Add" onSubmit={add}>
      <Field label="Name" name="name" required />
      <p className="muted">
        These values go into every period, and you can vary them in the grid. To make the firm a member, tick
        it in a consortium’s settings.
      </p>
      <div className="fields">
        {asked.map((series) => (
          <Field
            key={series}
            label={SERIES[series].name}
            hint={SERIES[series].meaning}
            name={series}
            inputMode="decimal"
            required
          />
        ))}
      </div>
    </FormDialog>
  );
}
