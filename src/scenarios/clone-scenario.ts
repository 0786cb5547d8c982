import { createOnce, type Repeatable } from '../access/idempotency.js';
import { Faults } from '../platform/user-error.js';
import { storeScenario } from './create-scenario.js';
import type { EditingSession } from './dependents.js';
import { openScenario } from './edit-scenario.js';
import { validateName } from '../platform/names.js';
import { outlineOf } from './load-scenario-data.js';
import { copyValues } from './value-store.js';

export interface CloneRequest extends Repeatable {
  readonly scenarioId: string;
  readonly name: string;
  readonly withConsortia?: boolean | null;
  readonly hidesConsortia?: boolean | null;
}

export function cloneScenario(session: EditingSession, input: CloneRequest): Promise<string> {
  const faults = new Faults();
  const name = validateName(input.name, ['input', 'name'], faults);
  faults.rejectIfAny();

  return createOnce(session, 'cloneScenario', input, async (transaction) => {
    const original = await openScenario(transaction, {
      scenarioId: input.scenarioId,
      path: ['input', 'scenarioId'],
    });
    const { scenario, firmIds } = await storeScenario(transaction, 'cloneScenario', {
      ...outlineOf(original),
      name,
      firms: original.firms.map((firm) => ({ name: firm.name, products: [] })),
    });
    const copyOfFirm = new Map(original.firms.map(({ id }, index) => [id, firmIds[index]]));
    await copyValues(transaction.tx, copyOfFirm);
    if (input.withConsortia) {
      await session.dependents.afterClone(
        transaction,
        original.scenario.id,
        scenario.id,
        copyOfFirm,
        input.hidesConsortia ?? false,
      );
    }
    return scenario.id;
  });
}
