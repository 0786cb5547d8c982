/** A firm's five lists of values, under their names in the API. */
export const SERIES = {
  demand: { name: 'Demand', path: '', meaning: 'Units needed in the period.' },
  setupCost: { name: 'Setup cost', path: '/setup', meaning: 'For each order.' },
  purchaseCost: { name: 'Purchase cost', path: '/purchase', meaning: 'For each unit bought.' },
  holdingCost: { name: 'Holding cost', path: '/holding', meaning: 'For each unit left in stock.' },
  backlogCost: { name: 'Backlog cost', path: '/backlog', meaning: 'For each unit served late.' },
};

export type Series = keyof typeof SERIES;

export const SERIES_NAMES = Object.keys(SERIES) as Series[];
