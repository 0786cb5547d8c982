import { reachesFirm } from '../access/scope.js';
import type { ScenarioEdit } from './edit-scenario.js';
import type { ScenarioData } from './scenario-data.js';
import { readValues } from './value-store.js';

/** The scenario with the firms that the caller may read. */
export async function readScenarioData({
  tx,
  caller,
  scenario,
  firms,
  periods,
}: ScenarioEdit): Promise<ScenarioData> {
  const visible = firms.filter(({ id }) => reachesFirm(caller, id));
  const values = await readValues(
    tx,
    visible.map(({ id }) => id),
  );
  return {
    name: scenario.name,
    backlogRule: scenario.backlogRule,
    currency: scenario.currency,
    periods: periods.map(({ label }) => label),
    firms: visible.map(({ name }, index) => ({ ...values[index], name })),
  };
}
