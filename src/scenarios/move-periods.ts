import { MEASURES, type FirmProductValues } from '../model/inputs.js';

/**
 * Figures on another list of periods. `sources` gives each period's index in the old list, or null for a new
 * one: that has no demand, at the costs of the period before (or after, at the start). Open orders go with
 * their period. Where no old period is kept, the last one's costs carry on.
 */
export function onPeriods<Values extends Partial<FirmProductValues>>(
  values: Values,
  sources: readonly (number | null)[],
): Values {
  const moved: Partial<Record<keyof FirmProductValues, unknown>> = {};
  const first = sources.find((source) => source !== null) ?? -1;
  for (const measure of MEASURES) {
    const series = values[measure];
    if (!series) continue;
    let neighbour = first;
    moved[measure] = sources.map((source) =>
      source === null && measure === 'demand' ? '0' : series.at((neighbour = source ?? neighbour)),
    );
  }
  if (values.openOrders) {
    moved.openOrders = values.openOrders
      .map((order) => ({ ...order, period: sources.indexOf(order.period - 1) + 1 }))
      .filter(({ period }) => period > 0);
  }
  return { ...values, ...moved };
}

/** The `sources` that lead from one list of period ids to another. */
export function sourcesOf(ids: readonly string[], oldIds: readonly string[]): (number | null)[] {
  const places = new Map(oldIds.map((id, index) => [id, index]));
  return ids.map((id) => places.get(id) ?? null);
}
