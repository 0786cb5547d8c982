// A result may hold millions of values, and to receive them as objects would stop the event loop. So each firm's
// figures travel as one JSON text, which the main thread parses in slices.
import type { ImportOptions, InputFile } from '../spreadsheets/import-options.js';
import type { ChangeTarget } from '../spreadsheets/import/changes.js';
import { readChanges, type ChangesReading } from '../spreadsheets/import/read-changes.js';
import { readScenario, type ScenarioReading } from '../spreadsheets/import/read-scenario.js';

interface Upload {
  readonly files: readonly InputFile[];
  readonly options: ImportOptions;
}

/** `firms` holds what is taken out of the scenario's list of them. A dry run needs none. */
export async function readScenarioFiles({
  files,
  options,
  dryRun,
}: Upload & { dryRun: boolean }): Promise<{ reading: ScenarioReading; firms: string[] }> {
  const reading = await readScenario(files, options);
  const firms = 'scenario' in reading ? reading.scenario.firms.splice(0) : [];
  return { reading, firms: dryRun ? [] : firms.map((firm) => JSON.stringify(firm)) };
}

/** `firmProducts` holds what is taken out of the changes' list of them. */
export async function readChangeFiles({
  files,
  options,
  target,
}: Upload & { target: ChangeTarget }): Promise<{ reading: ChangesReading; firmProducts: string[] }> {
  const reading = await readChanges(files, options, target);
  const updates = 'changes' in reading ? reading.changes.firmProducts.splice(0) : [];
  return { reading, firmProducts: updates.map((update) => JSON.stringify(update)) };
}
