import { reachesFirm } from '../access/scope.js';
import { transact } from '../platform/database/transactions.js';
import { reject } from '../platform/user-error.js';
import {
  changeValues,
  planChanges,
  type ValueChange,
  type ValueDifference,
} from '../scenarios/change-values.js';
import type { EditingSession } from '../scenarios/dependents.js';
import { editScenario, openScenario, type Revisable, type ScenarioEdit } from '../scenarios/edit-scenario.js';
import type { ImportOptions } from '../spreadsheets/import-options.js';
import type { ChangeTarget } from '../spreadsheets/read-changes.js';
import type { FileThreads } from './file-threads.js';
import { decodeUpload, rejectFile, type Upload } from './uploads.js';

export interface UpdateUpload extends Upload, Revisable {
  readonly scenarioId: string;
  readonly options?: ImportOptions | null;
  readonly dryRun?: boolean | null;
}

export type NamedDifference = ValueDifference & {
  readonly period: number;
  readonly firmName: string;
  readonly label: string;
};

export async function updateScenarioFromFile(
  session: EditingSession,
  threads: FileThreads,
  input: UpdateUpload,
): Promise<{ differences: NamedDifference[]; warnings: string[] }> {
  const { scenarioId, expectedRevision } = input;
  const request = {
    scenarioId,
    expectedRevision,
    action: 'updateScenarioFromFile',
    path: ['input', 'scenarioId'],
  };
  const files = [decodeUpload(input, ['input'])];
  // The file is read without the scenario's lock, which would hold up every other writer.
  const target = await transact(session, async (transaction) =>
    targetOf(await openScenario(transaction, request)),
  );
  const reading = await threads.run('readChangeFiles', { files, options: { ...input.options }, target });
  if ('faults' in reading) rejectFile(reading.faults, input.fileName);

  const changesFor = (edit: ScenarioEdit): ValueChange[] => {
    if (JSON.stringify(targetOf(edit)) !== JSON.stringify(target)) {
      reject(
        request.path,
        'CONFLICT',
        "The scenario's firms, periods or settings changed while the file was read. Send it again.",
      );
    }
    return reading.changes.map(({ firm, period, values }) => ({
      firmId: target.firmIds[firm],
      productId: edit.products[0].id,
      period: period + 1,
      ...values,
    }));
  };
  let differences: ValueDifference[] = [];
  await transact(session, async (transaction) => {
    if (input.dryRun) {
      const edit = await openScenario(transaction, request);
      return void ({ differences } = await planChanges(edit, changesFor(edit)));
    }
    await editScenario(transaction, request, async (edit) => {
      const outcome = await changeValues(edit, changesFor(edit));
      differences = outcome.changes;
      return outcome;
    });
  });

  const names = new Map(target.firmIds.map((id, position) => [id, target.firms[position]]));
  return {
    differences: differences.map((each) => ({
      ...each,
      firmName: names.get(each.firmId)!,
      period: each.period!,
      label: target.periods[each.period! - 1],
    })),
    warnings: reading.warnings,
  };
}

/** To a FIRM key, a row of a rival is a row of no known firm. */
function targetOf({ caller, scenario, firms, periods }: ScenarioEdit): ChangeTarget & { firmIds: string[] } {
  const reachable = firms.filter(({ id }) => reachesFirm(caller, id));
  return {
    firmIds: reachable.map(({ id }) => id),
    firms: reachable.map(({ name }) => name),
    periods: periods.map(({ label }) => label),
    currency: scenario.currency,
    backlogRule: scenario.backlogRule,
  };
}
