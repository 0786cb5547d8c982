import type { BacklogRule, Measure } from '../model/lot-sizing/situation.js';

export const MAX_FIRMS = 2_000;
export const MAX_PERIODS = 730;
export const MAX_FIRM_PERIODS = 500_000;
export const MAX_NAME_LENGTH = 200;

/** Canonical decimals, one for each period. Backlog costs may be missing only where backlog is forbidden. */
export type FirmSeries = Record<Exclude<Measure, 'backlogCost'>, string[]> & {
  backlogCost: (string | null)[];
};

export interface FirmData extends FirmSeries {
  name: string;
}

/** A whole scenario that has passed every check, apart from any database. */
export interface ScenarioData {
  name: string;
  backlogRule: BacklogRule;
  currency: string | null;
  periods: string[];
  firms: FirmData[];
}
