import type { BacklogRule } from '../model/lot-sizing/situation.js';
import type { FirmSeries } from '../scenarios/scenario-data.js';

/**
 * The version of a Solution's `inputs`, `summary` (the model's Summary) and kept answers, and of the labels
 * that go with it. A later version must still read this one.
 */
export const SOLUTION_FORMAT_VERSION = 1;

export interface SolutionInputs {
  readonly backlogRule: BacklogRule;
  /** Backlog costs are null where the rule forbids backlog. */
  readonly firms: readonly (Omit<FirmSeries, 'backlogCost'> & { backlogCost: string[] | null })[];
}

/** The names and ids that an analysis was computed under, in firm and period order. */
export type Labels = {
  readonly firms: { readonly id: string; readonly name: string }[];
  readonly periods: { readonly id: string; readonly label: string }[];
  readonly currency: string | null;
};
