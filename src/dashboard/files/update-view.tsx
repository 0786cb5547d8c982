import { useState, type ReactElement } from 'react';
import { Fault } from '../api/errors.js';
import { graphql, type FileOptions, type ResultOf } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { inputLabel } from '../format/input-names.js';
import { counted, quantity } from '../format/numbers.js';
import { Form, type FormText } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import { FileDrop } from './file-drop.js';
import { FileOptionFields, parseFileOptions } from './file-options.js';
import { toUpload, type Upload } from './upload.js';
import { Warnings } from './warnings.js';

const UpdateFromFile = graphql(
  `
    mutation UpdateFromFile($input: UpdateScenarioFromFileInput!) {
      result: updateScenarioFromFile(input: $input) {
        scenario {
          revision
        }
        changeCount
        warnings
        changes {
          firmName
          label
          measure
          from
          to
        }
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

type Preview = ResultOf<typeof UpdateFromFile>['result'] & {
  input: Upload & { scenarioId: string; options: FileOptions };
};

export function UpdateView({ scenario }: { scenario: { id: string; revision: number } }): ReactElement {
  const [file, setFile] = useState<File>();
  const [preview, setPreview] = useState<Preview>();
  const [appliedCount, setAppliedCount] = useState<number>();

  function startAgain(chosen: File | undefined): void {
    setFile(chosen);
    setPreview(undefined);
    setAppliedCount(undefined);
  }

  async function tryOut(text: FormText): Promise<void> {
    if (!file) throw new Error('Choose a spreadsheet first.');
    startAgain(file);
    const input = { ...(await toUpload(file)), scenarioId: scenario.id, options: parseFileOptions(text) };
    setPreview({ ...(await mutate(UpdateFromFile, { input: { ...input, dryRun: true } })), input });
  }

  async function apply({ input, scenario: previewed }: Preview): Promise<void> {
    // What is applied must be what was shown.
    const expectedRevision = (previewed ?? scenario).revision;
    const { changeCount } = await mutate(UpdateFromFile, { input: { ...input, expectedRevision } });
    startAgain(undefined);
    setAppliedCount(changeCount);
  }

  return (
    <>
      <Section
        title="Update from a file"
        lead="Values are matched by firm name and period label. You see the changes before anything is stored."
      >
        {appliedCount !== undefined && (
          <Notice tone="success" title={`${counted(appliedCount, 'value')} changed`} />
        )}
        <Form submit="Preview the changes" onSubmit={tryOut}>
          <FileDrop label="Spreadsheet" file={file} onFile={startAgain} />
          <FileOptionFields />
        </Form>
      </Section>
      {preview && (
        <Section
          title={`${counted(preview.changeCount, 'value')} would change`}
          lead={
            preview.changes.length < preview.changeCount &&
            `The first ${quantity(preview.changes.length)} are listed.`
          }
        >
          <Warnings warnings={preview.warnings} />
          {preview.changeCount > 0 && (
            <Form
              submit="Apply the changes"
              onSubmit={() => apply(preview)}
              onCancel={() => startAgain(undefined)}
            >
              <Table
                label="Changes"
                rows={preview.changes}
                nameOf={({ firmName }) => firmName}
                columns={[
                  { heading: 'Firm', cell: ({ firmName }) => firmName },
                  { heading: 'Period', cell: ({ label }) => label },
                  { heading: 'Measure', cell: ({ measure }) => inputLabel(measure) },
                  {
                    heading: 'From',
                    kind: 'number',
                    cell: ({ from }) => (from === null ? '–' : quantity(from)),
                  },
                  { heading: 'To', kind: 'number', cell: ({ to }) => quantity(to) },
                ]}
              />
            </Form>
          )}
        </Section>
      )}
    </>
  );
}
