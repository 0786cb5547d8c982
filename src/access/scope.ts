// Which rows exist for a caller. What lies outside is answered as if it had never been stored.
import type { Caller } from './caller.js';

export function reachesScenario({ scenarioIds }: Caller, scenarioId: string): boolean {
  return scenarioIds === null || scenarioIds.includes(scenarioId);
}

/** The same test, as a condition on the Scenario table. */
export function scenarioScope({ scenarioIds }: Caller): { id?: { in: string[] } } {
  return scenarioIds ? { id: { in: [...scenarioIds] } } : {};
}

/** Whether the caller may know this firm's demand, costs and share, given that it reaches the scenario. */
export function reachesFirm(caller: Caller, firmId: string | null): boolean {
  return caller.role !== 'FIRM' || (firmId !== null && caller.firmId === firmId);
}

/** Whether the caller may know of a consortium or an analysis with these members. */
export function reachesGroup(caller: Caller, memberIds: readonly string[]): boolean {
  return caller.role !== 'FIRM' || memberIds.some((firmId) => reachesFirm(caller, firmId));
}
