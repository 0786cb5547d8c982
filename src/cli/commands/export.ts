import { once } from 'node:events';
import { extname } from 'node:path';

import { Command, Option } from 'commander';
import { FILE_FORMATS, type FileFormat } from '../../spreadsheets/export/file-format.js';
import { findServer, SERVER_HELP } from '../client/find-server.js';
import { ServerClient } from '../client/server-client.js';
import { saveFile } from '../terminal/local-files.js';
import { printNote, resultStream } from '../terminal/messages.js';

interface ExportFlags {
  readonly out?: string;
  readonly format?: FileFormat;
  readonly url?: string;
}

type Content = Uint8Array | AsyncIterable<Uint8Array>;

const ANALYSIS_ID = "an analysis's id, or a consortium's for its newest analysis";

const EXAMPLES = `
Examples:
  lotshare export template --out plan.xlsx
  lotshare export scenario SCENARIO_ID > plan.csv
  lotshare export analysis CONSORTIUM_ID --out report.xlsx
  lotshare export statement CONSORTIUM_ID FIRM_ID --out statement.xlsx`;

export function exportCommand(): Command {
  const command = new Command('export')
    .summary('Save a template, a scenario or results from a running server.')
    .description('Saves a file from a running server, to --out or else to standard output.')
    .addHelpText('after', `${SERVER_HELP}\n${EXAMPLES}`);

  const kind = (name: string, description: string, formats: readonly FileFormat[]): Command =>
    command
      .command(name)
      .description(description)
      .option('-o, --out <file>', 'where to save it (default: standard output)')
      .addOption(
        new Option(
          '--format <format>',
          `the format (default: by the name in --out, else ${formats[0]})`,
        ).choices(formats),
      )
      .option('--url <address>', "the server's address")
      .addHelpText('after', SERVER_HELP);

  kind('template', 'a file to fill in, which needs no server', FILE_FORMATS).action((flags: ExportFlags) =>
    save(flags, FILE_FORMATS, async (format) =>
      (await import('../../spreadsheets/export/write-template.js')).writeTemplate(format),
    ),
  );
  kind('scenario', 'demand and costs, in a file that imports back unchanged', FILE_FORMATS)
    .argument('<id>', "the scenario's id")
    .action((id: string, flags: ExportFlags) =>
      download(flags, FILE_FORMATS, () => Promise.resolve(`scenarios/${encodeURIComponent(id)}`)),
    );
  kind('analysis', 'a workbook of the savings, shares, plan and tightest coalitions', ['xlsx'])
    .argument('<id>', ANALYSIS_ID)
    .action((id: string, flags: ExportFlags) =>
      download(flags, ['xlsx'], (client) => analysisPath(client, id)),
    );
  kind('statement', "one firm's share, saving and data", FILE_FORMATS)
    .argument('<id>', ANALYSIS_ID)
    .argument('<firm-id>', "the firm's id")
    .action((id: string, firmId: string, flags: ExportFlags) =>
      download(
        flags,
        FILE_FORMATS,
        async (client) => `${await analysisPath(client, id)}/statements/${encodeURIComponent(firmId)}`,
      ),
    );
  kind('coalitions', "every coalition's cost and margin", ['csv'])
    .argument('<id>', ANALYSIS_ID)
    .action((id: string, flags: ExportFlags) =>
      download(flags, ['csv'], async (client) => `${await analysisPath(client, id)}/coalitions`),
    );
  return command;
}

async function analysisPath(client: ServerClient, id: string): Promise<string> {
  const { consortium } = await client.graphql<{
    consortium: { isStale: boolean; analysis: { id: string } | null } | null;
  }>('query ($id: ID!) { consortium(id: $id) { isStale analysis { id } } }', { id });
  if (consortium && !consortium.analysis) throw new Error('The consortium has no finished analysis yet.');
  if (consortium?.isStale)
    printNote("Warning: The newest analysis was computed from other inputs than today's.");
  return `analyses/${encodeURIComponent(consortium?.analysis?.id ?? id)}`;
}

function download(
  flags: ExportFlags,
  formats: readonly FileFormat[],
  findPath: (client: ServerClient) => Promise<string>,
): Promise<void> {
  return save(flags, formats, async (format) => {
    const client = new ServerClient(await findServer(flags.url));
    return client.download(`${await findPath(client)}.${format}`);
  });
}

async function save(
  flags: ExportFlags,
  formats: readonly FileFormat[],
  produce: (format: FileFormat) => Promise<Content>,
): Promise<void> {
  const content = await produce(chooseFormat(flags, formats));
  if (flags.out === undefined) return print(content);
  await saveFile(flags.out, content);
  printNote(`Wrote ${flags.out}.`);
}

async function print(content: Content): Promise<void> {
  const output = resultStream();
  for await (const bytes of content instanceof Uint8Array ? [content] : content) {
    if (!output.write(bytes)) await once(output, 'drain');
  }
}

function chooseFormat({ out, format }: ExportFlags, formats: readonly FileFormat[]): FileFormat {
  const named = FILE_FORMATS.find((each) => `.${each}` === extname(out ?? '').toLowerCase());
  const chosen = format ?? formats.find((each) => each === named) ?? formats[0];
  if (named && named !== chosen)
    throw new Error(`The file is written as ${chosen}, so its name cannot end in .${named}.`);
  if (chosen === 'xlsx' && out === undefined && process.stdout.isTTY) {
    throw new Error('A workbook cannot be shown on a terminal. Name a file with --out.');
  }
  return chosen;
}
