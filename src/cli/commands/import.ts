import { Command, Option } from 'commander';
import type { InputFile } from '../../spreadsheets/import-options.js';
import { findServer, SERVER_HELP } from '../client/find-server.js';
import { ServerClient } from '../client/server-client.js';
import { importScenario, updateScenario, type UpdateResult } from '../client/uploads.js';
import { addFileFlags, toImportOptions, type FileFlags } from '../terminal/file-flags.js';
import { nameFromPath, loadInputFile } from '../terminal/local-files.js';
import { printNote, printResult, printWarnings, refusal } from '../terminal/messages.js';
import { countOf, textTable } from '../terminal/text-table.js';

interface ImportFlags extends FileFlags {
  readonly url?: string;
  readonly update?: string;
  readonly dryRun?: boolean;
  readonly json?: boolean;
}

const EXAMPLES = `
Examples:
  lotshare import plan.xlsx --name "Flour 2027" --currency EUR
  lotshare import demand.csv --costs costs.csv
  lotshare import changes.csv --update SCENARIO_ID --dry-run`;

const ONLY_FOR_NEW = [
  'name',
  'costs',
  'setupCost',
  'purchaseCost',
  'holdingCost',
  'backlogCost',
  'backlogRule',
  'currency',
];

export function importCommand(): Command {
  const command = new Command('import')
    .summary('Store a file as a scenario on a running server, or update one.')
    .description(
      'Stores a file as a new scenario on a running server, and prints its id. With --update, sets the values that the file holds in an existing scenario, and prints the changes.',
    )
    .argument('<file>', 'demand and costs, as CSV, TSV, xlsx or JSON')
    .addOption(
      new Option('--update <scenario-id>', 'update this scenario, by firm name and period label').conflicts(
        ONLY_FOR_NEW,
      ),
    )
    .option('--dry-run', 'with --update, list the changes and store nothing')
    .option('--json', 'print the result as JSON')
    .option('--url <address>', "the server's address");
  return addFileFlags(command).addHelpText('after', `${SERVER_HELP}\n${EXAMPLES}`).action(runImport);
}

async function runImport(path: string, flags: ImportFlags): Promise<void> {
  if (flags.dryRun && flags.update === undefined) {
    throw new Error(
      '--dry-run goes with --update. To try a new file without storing it, use lotshare solve.',
    );
  }
  const file = await loadInputFile(path);
  const client = new ServerClient(await findServer(flags.url));
  await (flags.update === undefined
    ? create(client, file, flags)
    : update(client, flags.update, file, flags));
}

async function create(client: ServerClient, file: InputFile, flags: ImportFlags): Promise<void> {
  const costsFile = flags.costs === undefined ? null : await loadInputFile(flags.costs);
  const name = flags.name ?? nameInJson(file) ?? nameFromPath(file.name);
  const { scenario, warnings, userErrors } = await importScenario(client, {
    name,
    file,
    costsFile,
    options: toImportOptions(flags),
  });
  if (!scenario) throw refusal(userErrors);
  printWarnings(warnings);
  printNote(
    `Imported "${scenario.name}": ${countOf(scenario.firms.length, 'firm')}, ${countOf(scenario.periods.length, 'period')}.`,
  );
  printResult(flags.json ? JSON.stringify({ scenario, warnings }, null, 2) : scenario.id);
}

async function update(
  client: ServerClient,
  scenarioId: string,
  file: InputFile,
  flags: ImportFlags,
): Promise<void> {
  const { dryRun = false } = flags;
  const { userErrors, ...result } = await updateScenario(client, {
    scenarioId,
    file,
    dryRun,
    options: toImportOptions(flags),
  });
  if (userErrors.length > 0) throw refusal(userErrors);
  const { warnings, changes, changeCount } = result;
  printWarnings(warnings);
  if (flags.json) printResult(JSON.stringify(result, null, 2));
  else if (changes.length > 0) printResult(changeTable(changes));
  if (changes.length < changeCount)
    printNote(`Only the first ${countOf(changes.length, 'change')} are listed.`);
  const values = countOf(changeCount, 'value');
  printNote(dryRun ? `Dry run: ${values} would change. Nothing was stored.` : `Changed ${values}.`);
}

function changeTable(changes: UpdateResult['changes']): string {
  const rows = changes.map(({ firmName, label, measure, from, to }) => [
    firmName,
    label,
    measure.toLowerCase(),
    from ?? 'none',
    to,
  ]);
  return textTable([['Firm', 'Period', 'Measure', 'From', 'To'], ...rows], 3);
}

function nameInJson({ bytes }: InputFile): string | null {
  try {
    const { name } = JSON.parse(new TextDecoder().decode(bytes)) as { name?: unknown };
    return typeof name === 'string' ? name : null;
  } catch {
    return null;
  }
}
