import type { ImportOptions, InputFile } from '../spreadsheets/import-options.js';
import { readChanges, type ChangesReading, type ChangeTarget } from '../spreadsheets/read-changes.js';
import { readScenario, type ScenarioReading } from '../spreadsheets/read-scenario.js';

interface Upload {
  readonly files: readonly InputFile[];
  readonly options: ImportOptions;
}

export function readScenarioFiles({ files, options }: Upload): Promise<ScenarioReading> {
  return readScenario(files, options);
}

export function readChangeFiles({
  files,
  options,
  target,
}: Upload & { target: ChangeTarget }): Promise<ChangesReading> {
  return readChanges(files, options, target);
}
