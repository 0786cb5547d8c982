import { reachesFirm } from '../access/scope.js';
import type { ScenarioEdit } from './edit-scenario.js';
import { fromOneProduct, type ScenarioData } from './scenario-data.js';
import { loadValues } from './value-store.js';

/** The scenario with the firms that the caller may read. */
export async function loadScenarioData({
  tx,
  caller,
  scenario,
  firms,
  periods,
}: ScenarioEdit): Promise<ScenarioData> {
  const visible = firms.filter(({ id }) => reachesFirm(caller, id));
  const values = await loadValues(
    tx,
    visible.map(({ id }) => id),
  );
  return fromOneProduct({
    name: scenario.name,
    backlogRule: scenario.backlogRule,
    currency: scenario.currency,
    periods: periods.map(({ label }) => label),
    firms: visible.map(({ name }, index) => ({ ...values[index], name })),
  });
}
