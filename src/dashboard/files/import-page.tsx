import { useState, type ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { Fault } from '../api/errors.js';
import { graphql, type BacklogRule } from '../api/graphql.js';
import { mutate } from '../api/request.js';
import { BacklogField, CurrencyField } from '../figures/settings-fields.js';
import { DownloadButton } from '../ui/action-button.js';
import { Field } from '../ui/fields.js';
import { Form, type FormText } from '../ui/form.js';
import { PageHeading } from '../ui/page-heading.js';
import { Section } from '../ui/section.js';
import { FileDrop } from './file-drop.js';
import { CostFields, FileOptionFields, parseFileOptions } from './file-options.js';
import { toUpload } from './upload.js';
import { Warnings } from './warnings.js';

const Import = graphql(
  `
    mutation Import($input: ImportScenarioInput!) {
      result: importScenario(input: $input) {
        scenario {
          id
        }
        warnings
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

export function ImportPage(): ReactElement {
  const [, navigate] = useLocation();
  const [file, setFile] = useState<File>();
  const [costsFile, setCostsFile] = useState<File>();
  const [imported, setImported] = useState<{ address: string; warnings: string[] }>();
  const nameOfFile = file?.name.replace(/\.\w+$/, '');

  async function send(text: FormText): Promise<void> {
    if (!file) throw new Error('Choose a spreadsheet first.');
    const { scenario, warnings } = await mutate(Import, {
      input: {
        ...(await toUpload(file)),
        costsFile: costsFile && (await toUpload(costsFile)),
        name: text('name') || nameOfFile!,
        currency: text('currency').toUpperCase() || undefined,
        backlogRule: (text('backlogRule') || undefined) as BacklogRule | undefined,
        options: parseFileOptions(text),
      },
    });
    const address = `/scenarios/${scenario!.id}`;
    if (warnings.length === 0) navigate(address);
    else setImported({ address, warnings });
  }

  return (
    <>
      <PageHeading
        title="Import a spreadsheet"
        parent={{ href: '/', name: 'Scenarios' }}
        detail="It needs each firm’s demand by period, and its setup, holding and backlog costs."
      >
        <DownloadButton path="template.xlsx">Excel template</DownloadButton>
        <DownloadButton path="template.csv">CSV template</DownloadButton>
      </PageHeading>
      {imported ? (
        <Section title="The scenario is stored">
          <Warnings warnings={imported.warnings} />
          <div className="actions">
            <Link href={imported.address} className="button primary">
              Open the scenario
            </Link>
          </div>
        </Section>
      ) : (
        <div className="card">
          <Form submit="Import" onSubmit={send}>
            <FileDrop label="Spreadsheet" file={file} onFile={setFile} />
            <div className="fields">
              <Field
                label="Name"
                name="name"
                placeholder={nameOfFile}
                hint="The file’s name, if left empty."
              />
              <CurrencyField />
              <BacklogField />
            </div>
            <FileOptionFields>
              <CostFields />
              <FileDrop
                label="A second file, with each firm’s costs"
                file={costsFile}
                onFile={setCostsFile}
              />
            </FileOptionFields>
          </Form>
        </div>
      )}
    </>
  );
}
