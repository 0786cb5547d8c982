import { createOnce, type Repeatable } from '../access/idempotency.js';
import type { Session } from '../access/session.js';
import type { BacklogRule } from '../model/lot-sizing/situation.js';
import { validateValue } from '../model/validate-inputs.js';
import { Faults } from '../platform/user-error.js';
import { storeScenario } from '../scenarios/create-scenario.js';
import { validateName } from '../platform/names.js';
import { mapInSlices } from '../platform/slices.js';
import type { FirmData } from '../scenarios/scenario-data.js';
import { validateCurrency } from '../scenarios/scenario-input.js';
import { COSTS, type ImportOptions } from '../spreadsheets/import-options.js';
import type { FileThreads } from './file-threads.js';
import { decodeUpload, faultsOf, type FileOutcome, type Upload } from './uploads.js';

export interface ScenarioUpload extends Upload, Repeatable {
  readonly name: string;
  readonly backlogRule?: BacklogRule | null;
  readonly currency?: string | null;
  readonly costsFile?: Upload | null;
  readonly options?: ImportOptions | null;
  readonly dryRun?: boolean | null;
}

/** The id is null in a dry run, and where the file has faults. */
export async function importScenario(
  session: Session,
  threads: FileThreads,
  input: ScenarioUpload,
): Promise<FileOutcome & { id: string | null }> {
  const faults = new Faults();
  const name = validateName(input.name, ['input', 'name'], faults);
  const options = {
    ...input.options,
    backlogRule: input.backlogRule,
    currency: validateCurrency(input.currency, faults),
  };
  for (const cost of COSTS)
    validateValue(options.costs?.[cost] ?? 0, ['input', 'options', 'costs'], cost, faults);
  faults.rejectIfAny();

  const files = [
    decodeUpload(input, ['input']),
    ...(input.costsFile ? [decodeUpload(input.costsFile, ['input', 'costsFile'])] : []),
  ];
  const dryRun = input.dryRun ?? false;
  const { reading, firms: packed } = await threads.run('readScenarioFiles', { files, options, dryRun });
  const { warnings, preview } = reading;
  const userErrors = 'faults' in reading ? faultsOf(reading.faults, input.fileName) : [];
  if (dryRun || 'faults' in reading) return { id: null, warnings, preview, userErrors };

  const firms = await mapInSlices(packed, (text) => JSON.parse(text) as FirmData);
  const id = await createOnce(session, 'importScenario', input, async (transaction) => {
    const { scenario } = await storeScenario(transaction, 'importScenario', {
      ...reading.scenario,
      name,
      firms,
    });
    return scenario.id;
  });
  return { id, warnings, preview, userErrors };
}
