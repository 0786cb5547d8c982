import type { TransactionSession } from '../access/session.js';
import type { Consortium } from '../platform/database/generated/client.js';
import { isId } from '../platform/ids.js';
import { notFound, type FieldPath } from '../platform/user-error.js';
import { openScenario, type ScenarioEdit } from '../scenarios/edit-scenario.js';

export interface ConsortiumEdit extends ScenarioEdit {
  readonly consortium: Consortium;
  readonly memberIds: readonly string[];
}

/** Locks a consortium's scenario, and then reads the consortium. */
export async function openConsortium(
  transaction: TransactionSession,
  id: string,
  path: FieldPath,
): Promise<ConsortiumEdit> {
  const noun = 'consortium';
  const owner = isId(id)
    ? await transaction.tx.consortium.findUnique({ where: { id }, select: { scenarioId: true } })
    : null;
  const edit = await openScenario(transaction, { scenarioId: owner?.scenarioId, path, noun });
  const consortium =
    (await transaction.tx.consortium.findUnique({ where: { id }, include: { memberships: true } })) ??
    notFound(path, noun);
  return { ...edit, consortium, memberIds: consortium.memberships.map(({ firmId }) => firmId) };
}
