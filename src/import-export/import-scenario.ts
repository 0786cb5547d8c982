import { createOnce, type Repeatable } from '../access/idempotency.js';
import type { Session } from '../access/session.js';
import type { BacklogRule } from '../model/lot-sizing/situation.js';
import { validateValue } from '../model/validate-inputs.js';
import { Faults } from '../platform/user-error.js';
import { storeScenario } from '../scenarios/create-scenario.js';
import { validateName } from '../platform/names.js';
import { fromOneProduct } from '../scenarios/scenario-data.js';
import { validateCurrency } from '../scenarios/scenario-input.js';
import { COSTS, type ImportOptions } from '../spreadsheets/import-options.js';
import type { FileThreads } from './file-threads.js';
import { decodeUpload, rejectFile, type Upload } from './uploads.js';

export interface ScenarioUpload extends Upload, Repeatable {
  readonly name: string;
  readonly backlogRule?: BacklogRule | null;
  readonly currency?: string | null;
  readonly costsFile?: Upload | null;
  readonly options?: ImportOptions | null;
}

export async function importScenario(
  session: Session,
  threads: FileThreads,
  input: ScenarioUpload,
): Promise<{ id: string; warnings: string[] }> {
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
  const reading = await threads.run('readScenarioFiles', { files, options });
  if ('faults' in reading) rejectFile(reading.faults, input.fileName);
  const id = await createOnce(session, 'importScenario', input, async (transaction) => {
    const { scenario } = await storeScenario(
      transaction,
      'importScenario',
      fromOneProduct({ ...reading.scenario, name }),
    );
    return scenario.id;
  });
  return { id, warnings: reading.warnings };
}
