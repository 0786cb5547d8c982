import { reachesScenario } from '../access/scope.js';
import type { TransactionSession } from '../access/session.js';
import type { Transaction } from '../platform/database/database.js';
import type { Scenario } from '../platform/database/generated/client.js';
import { isId } from '../platform/ids.js';
import { notFound, type FieldPath } from '../platform/user-error.js';

/** Every writer of a scenario, its consortia or their computations comes through here first, so they run one at a time. */
export async function lockScenario(tx: Transaction, id: string): Promise<Scenario | null> {
  const [scenario] = await tx.$queryRaw<
    Scenario[]
  >`SELECT * FROM "Scenario" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return scenario ?? null;
}

/** How a caller named a scenario, or something in one. */
export interface ScenarioTarget {
  /** Null where the thing named does not exist. */
  readonly scenarioId: string | null | undefined;
  readonly path: FieldPath;
  readonly noun?: string;
}

export async function lockReachableScenario(
  { tx, caller }: TransactionSession,
  target: ScenarioTarget,
): Promise<Scenario> {
  const id = target.scenarioId;
  const scenario = id && isId(id) && reachesScenario(caller, id) ? await lockScenario(tx, id) : null;
  return scenario ?? notFound(target.path, target.noun ?? 'scenario');
}
