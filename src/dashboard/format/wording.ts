import type { AllocationMethod, AnalysisDepth, BacklogRule, Measure, Verdict } from '../api/graphql.js';
import { counted } from './numbers.js';

export const METHODS: Record<AllocationMethod, string> = {
  NUCLEOLUS: 'Nucleolus',
  EQUAL_PROFIT: 'Equal profit',
  PERIOD_PRICES: 'Period prices',
  SHAPLEY: 'Shapley',
  TAU: 'Tau',
  EXTENDED_OWEN: 'Extended Owen',
  PROPORTIONAL_TO_COST: 'Proportional to cost',
  PROPORTIONAL_TO_DEMAND: 'Proportional to demand',
};

export const METHOD_IDEAS: Record<AllocationMethod, string> = {
  NUCLEOLUS: 'Leaves the least temptation to leave.',
  EQUAL_PROFIT: 'Savings as nearly equal in per cent as stability allows.',
  PERIOD_PRICES: 'One unit price for everyone in each period.',
  SHAPLEY: 'Each firm pays the cost that it adds, on average.',
  TAU: 'A compromise between each firm’s best and worst case.',
  EXTENDED_OWEN: 'Own units and orders, and a weighted part of the other setups.',
  PROPORTIONAL_TO_COST: 'Every firm saves the same percentage.',
  PROPORTIONAL_TO_DEMAND: 'One average price for every unit.',
};

export const VERDICTS: Record<Verdict, string> = {
  STABLE: 'Stable',
  UNSTABLE: 'Not stable',
  UNKNOWN: 'Not proven',
};

export const MEASURES: Record<Measure, string> = {
  DEMAND: 'Demand',
  SETUP_COST: 'Setup cost',
  PURCHASE_COST: 'Purchase cost',
  HOLDING_COST: 'Holding cost',
  BACKLOG_COST: 'Backlog cost',
};

export const BACKLOG_RULES: Record<BacklogRule, string> = {
  START_OF_PERIOD: 'Charged at the start of each period',
  END_OF_PERIOD: 'Charged at the end of each period',
  FORBIDDEN: 'Forbidden',
};

export const DEPTHS: Record<AnalysisDepth, string> = {
  AUTO: 'Automatic: all groups, to 20 firms',
  EXHAUSTIVE: 'Exhaustive: all groups, to 25 firms',
  FAST: 'Fast: never all groups',
};

export function methodName({
  method,
  isEstimate,
}: {
  method: AllocationMethod;
  isEstimate?: boolean;
}): string {
  return METHODS[method] + (isEstimate ? ' (estimate)' : '');
}

export function inMethodOrder<Item extends { method: AllocationMethod }>(items: readonly Item[]): Item[] {
  const order = Object.keys(METHODS);
  return items.toSorted((a, b) => order.indexOf(a.method) - order.indexOf(b.method));
}

const list = new Intl.ListFormat('en-GB');

/** Names a few, and counts the rest. */
export function listSome(names: readonly string[], most = 5): string {
  if (names.length <= most) return list.format(names);
  return list.format([...names.slice(0, most - 1), counted(names.length - most + 1, 'other')]);
}

type Named = { firmId: string; name: string };

/** The firms outside a large group, where they are few enough to name it by. Else it is empty. */
export function fewLeftOut(group: readonly Named[], everyone: readonly Named[]): string {
  const inside = new Set(group.map(({ firmId }) => firmId));
  const outside = everyone.filter(({ firmId }) => !inside.has(firmId)).map(({ name }) => name);
  return group.length > 3 && outside.length <= 3 ? list.format(outside) : '';
}

export function groupName(group: readonly Named[], everyone: readonly Named[]): string {
  if (group.length > 3 && group.length === everyone.length) return 'All firms';
  const leftOut = fewLeftOut(group, everyone);
  return leftOut
    ? `All but ${leftOut}`
    : listSome(
        group.map(({ name }) => name),
        8,
      );
}
