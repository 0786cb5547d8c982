import type { AllocationMethod, Verdict } from '../../model/results.js';
import type { BacklogRule } from '../../model/lot-sizing/situation.js';

export const METHOD_NAMES: Readonly<Record<AllocationMethod, string>> = {
  EXTENDED_OWEN: 'Extended Owen',
  PERIOD_PRICES: 'Period prices',
  NUCLEOLUS: 'Nucleolus',
  SHAPLEY: 'Shapley',
  TAU: 'Tau',
  EQUAL_PROFIT: 'Equal profit',
  PROPORTIONAL_TO_COST: 'Proportional to cost',
  PROPORTIONAL_TO_DEMAND: 'Proportional to demand',
};

export const VERDICT_NAMES: Readonly<Record<Verdict, string>> = {
  STABLE: 'Stable',
  UNSTABLE: 'Not stable',
  UNKNOWN: 'Not proven',
};

export const BACKLOG_RULE_NAMES: Readonly<Record<BacklogRule, string>> = {
  START_OF_PERIOD: 'Charged at the start of each period',
  END_OF_PERIOD: 'Charged at the end of each period',
  FORBIDDEN: 'Forbidden',
};

export function methodLabel({
  method,
  isEstimate,
}: {
  method: AllocationMethod;
  isEstimate: boolean;
}): string {
  return METHOD_NAMES[method] + (isEstimate ? ' (estimate)' : '');
}
