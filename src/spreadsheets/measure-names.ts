import type { Measure } from '../model/inputs.js';

/** For sentences. */
export const MEASURE_NAMES: Readonly<Record<Measure, string>> = {
  demand: 'demand',
  setupCost: 'setup cost',
  purchaseCost: 'purchase cost',
  holdingCost: 'holding cost',
  backlogCost: 'backlog cost',
};

export function measureHeader(measure: Measure): string {
  return MEASURE_NAMES[measure].replace(' ', '_');
}
