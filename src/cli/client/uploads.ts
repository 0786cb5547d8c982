import type { ImportOptions, InputFile } from '../../spreadsheets/import-options.js';
import type { ServerClient } from './server-client.js';

interface Outcome {
  readonly warnings: readonly string[];
  readonly userErrors: readonly { message: string }[];
}

export interface ImportResult extends Outcome {
  readonly scenario: {
    readonly id: string;
    readonly name: string;
    readonly firms: readonly { id: string; name: string }[];
    readonly periods: readonly { label: string }[];
  } | null;
}

export interface UpdateResult extends Outcome {
  readonly changeCount: number;
  readonly changes: readonly {
    firmName: string;
    label: string;
    measure: string;
    from: string | null;
    to: string;
  }[];
}

const IMPORT = `mutation ($input: ImportScenarioInput!) {
  result: importScenario(input: $input) {
    scenario { id name firms { id name } periods { label } }
    warnings
    userErrors { message }
  }
}`;

const UPDATE = `mutation ($input: UpdateScenarioFromFileInput!) {
  result: updateScenarioFromFile(input: $input) {
    changeCount
    changes { firmName label measure from to }
    warnings
    userErrors { message }
  }
}`;

export async function importScenario(
  client: ServerClient,
  request: { name: string; file: InputFile; costsFile: InputFile | null; options: ImportOptions },
): Promise<ImportResult> {
  const { name, file, costsFile } = request;
  const { backlogRule, currency, ...options } = request.options;
  const input = {
    name,
    ...upload(file),
    costsFile: costsFile && upload(costsFile),
    backlogRule,
    currency,
    options,
  };
  return (await client.graphql<{ result: ImportResult }>(IMPORT, { input })).result;
}

export async function updateScenario(
  client: ServerClient,
  { file, ...rest }: { scenarioId: string; file: InputFile; options: ImportOptions; dryRun: boolean },
): Promise<UpdateResult> {
  return (await client.graphql<{ result: UpdateResult }>(UPDATE, { input: { ...rest, ...upload(file) } }))
    .result;
}

function upload({ name, bytes }: InputFile): { fileName: string; contentBase64: string } {
  return { fileName: name, contentBase64: Buffer.from(bytes).toString('base64') };
}
