import type { Unit } from '../access/session.js';
import type { Consortium } from '../platform/database/generated/client.js';
import { isId } from '../platform/ids.js';
import type { FieldPath } from '../platform/user-error.js';
import { openScenario, type ScenarioEdit } from '../scenarios/edit-scenario.js';
import { notFound } from '../scenarios/lock-scenario.js';

export interface ConsortiumEdit extends ScenarioEdit {
  readonly consortium: Consortium;
  readonly memberIds: readonly string[];
}

/** Locks a consortium's scenario, and then reads the consortium. */
export async function openConsortium(unit: Unit, id: string, path: FieldPath): Promise<ConsortiumEdit> {
  const noun = 'consortium';
  const owner = isId(id)
    ? await unit.tx.consortium.findUnique({ where: { id }, select: { scenarioId: true } })
    : null;
  const edit = await openScenario(unit, { scenarioId: owner?.scenarioId, path, noun });
  const consortium =
    (await unit.tx.consortium.findUnique({ where: { id }, include: { memberships: true } })) ??
    notFound(path, noun);
  return { ...edit, consortium, memberIds: consortium.memberships.map(({ firmId }) => firmId) };
}
