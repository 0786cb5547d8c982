import { createOnce, type Repeatable } from '../access/idempotency.js';
import type { Session } from '../access/session.js';
import { copyConsortia } from '../consortia/form-consortium.js';
import { Faults } from '../platform/user-error.js';
import { storeScenario } from './create-scenario.js';
import { openScenario } from './edit-scenario.js';
import { readName } from './names.js';
import { readScenarioData } from './read-scenario-data.js';

export interface CloneRequest extends Repeatable {
  readonly scenarioId: string;
  readonly name: string;
  readonly withConsortia?: boolean | null;
}

export function cloneScenario(session: Session, input: CloneRequest): Promise<string> {
  const faults = new Faults();
  const name = readName(input.name, ['input', 'name'], faults);
  faults.rejectIfAny();

  return createOnce(session, 'cloneScenario', input, async (unit) => {
    const original = await openScenario(unit, {
      scenarioId: input.scenarioId,
      path: ['input', 'scenarioId'],
    });
    const data = await readScenarioData(original);
    const { scenario, firmIds } = await storeScenario(unit, 'cloneScenario', { ...data, name });
    if (input.withConsortia) {
      const copyOfFirm = new Map(original.firms.map(({ id }, index) => [id, firmIds[index]]));
      await copyConsortia(unit, original.scenario.id, scenario.id, copyOfFirm);
    }
    return scenario.id;
  });
}
