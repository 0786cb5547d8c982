import { assembleScenario } from './assemble-scenario.js';
import { parseJson } from './files/parse-json.js';
import { Findings, wholeFile } from './findings.js';
import type { FileFault, ImportOptions, InputFile } from './import-options.js';
import { jsonScenario, type ImportedScenario } from './json-scenario.js';
import { readTables } from './read-tables.js';
import { dropTotalFirms } from './tables/drop-total-firms.js';
import { checkEmptyDemandRows } from './tables/empty-rows.js';

export type ScenarioReading = { scenario: ImportedScenario; warnings: string[] } | { faults: FileFault[] };

/** Reads a scenario from a file, and from any further ones that hold its costs. A bad file gives faults, never an exception. */
export async function readScenario(
  files: readonly InputFile[],
  options: ImportOptions = {},
): Promise<ScenarioReading> {
  const findings = new Findings();
  const scenario = await read(files, options, findings);
  return findings.conclude(scenario && { scenario });
}

async function read(
  files: readonly InputFile[],
  options: ImportOptions,
  findings: Findings,
): Promise<ImportedScenario | null> {
  const content = await readTables(files, options, findings);
  if (!content) return null;
  const file = wholeFile(files[0].name);
  if ('json' in content) {
    const json = parseJson(content.json, file, findings);
    return json && jsonScenario(json, options, file, findings);
  }
  const entries = dropTotalFirms(content.entries, options.totals ?? null, findings);
  checkEmptyDemandRows(entries, findings);
  const scenario = assembleScenario(entries, options, file, findings);
  return scenario && { name: null, ...scenario };
}
