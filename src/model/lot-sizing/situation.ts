import type { Measure } from '../inputs.js';

export const BACKLOG_RULES = ['START_OF_PERIOD', 'END_OF_PERIOD', 'FORBIDDEN'] as const;
export type BacklogRule = (typeof BACKLOG_RULES)[number];

/** One firm's or one coalition's demand and costs, period by period, as whole numbers. */
export type LotSizingProblem = Readonly<Record<Measure, readonly bigint[]>>;

/**
 * Firms over one horizon, scaled to whole numbers by the least powers of ten that do it. Demand times a unit
 * cost is in the same unit as a setup cost: 1 / moneyScale. Under FORBIDDEN the backlog costs are zero and unread.
 */
export interface Situation {
  readonly backlogRule: BacklogRule;
  readonly periodCount: number;
  readonly firms: readonly LotSizingProblem[];
  readonly quantityScale: bigint;
  /** Unit costs are scaled by moneyScale / quantityScale. */
  readonly moneyScale: bigint;
}
