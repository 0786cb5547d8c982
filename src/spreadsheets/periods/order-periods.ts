import { quote } from '../findings.js';
import { DATE_ORDERS, type DateOrder } from '../import-options.js';
import { doubtOrder, findSubtotal, type PeriodFault } from './doubtful-periods.js';
import { isLikelyYear } from './calendar.js';
import { isDateIn, looksLikePeriod, parseTimelines, type Timeline } from './timelines.js';

export type PeriodOrdering =
  | {
      readonly positions: number[];
      readonly isSorted: boolean;
      /** The readings of the labels as times, which all give these positions. */
      readonly timelines: Timeline[];
      readonly warnings: string[];
    }
  | PeriodFault;

/**
 * Gives each label, as listed in the file, its position in time. Two spellings of one time share a position.
 * `mustSort` is the caller's word that the file's own order means nothing.
 */
export function orderPeriods(
  labels: readonly string[],
  dateOrder: DateOrder | null,
  mustSort = false,
): PeriodOrdering {
  const timelines = parseTimelines(labels, dateOrder).map(unrollCycle);
  if (timelines.length === 0) return findSubtotal(labels) ?? orderNames(labels, dateOrder, mustSort);
  const doubt = mustSort ? null : doubtOrder(labels, timelines[0]);
  if (doubt) return doubt;

  const [positions, ...others] = timelines.map(({ times }) => ranks(times));
  for (const [index, other] of others.entries()) {
    const [first, second] = [timelines[0], timelines[index + 1]];
    const at = labels.findIndex(
      (_, at) => other[at] !== positions[at] && first.times[at] !== second.times[at],
    );
    if (at < 0) continue;
    const readings = [first, second].map(
      ({ scale, times, dateOrder }) => `${scale.format(times[at])} (${dateOrder})`,
    );
    return {
      label: labels[at],
      fault: `${quote(labels[at])} could be ${readings.join(' or ')}, and the order of the periods depends on it. Set the date order option.`,
    };
  }

  const warnings: string[] = [];
  if (timelines[0].scale.cycle && positions.some((position, at) => position !== at)) {
    const [first, last] = [0, Math.max(...positions)].map((position) =>
      quote(labels[positions.indexOf(position)]),
    );
    warnings.push(
      `The periods name no year, and are taken to run from ${first} to ${last}. If they do not, add the year, or set the period order option to FILE.`,
    );
  }
  return { positions, isSorted: true, timelines, warnings };
}

function ranks(times: readonly number[]): number[] {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  const rankOf = new Map(sorted.map((time, rank) => [time, rank]));
  return times.map((time) => rankOf.get(time) ?? 0);
}

/** Months without a year start where the file starts if it lists them in turn, and else after their widest gap. */
export function unrollCycle(timeline: Timeline): Timeline {
  const { times, scale } = timeline;
  const { cycle } = scale;
  if (!cycle) return timeline;
  const from = (start: number): number[] => times.map((time) => (time < start ? time + cycle : time));
  const span = (start: number): number => Math.max(...from(start)) - start;
  const tightest = times.toSorted((a, b) => span(a) - span(b) || a - b)[0];
  const [first, last] = [times[0], times[times.length - 1]];
  const startsYear = first === Math.min(...times);
  if (rises(from(first)) && (startsYear || span(first) === span(tightest)))
    return { ...timeline, times: from(first) };
  const isNewestFirst = rises(from(last).reverse()) && span(last) === span(tightest);
  return { ...timeline, times: from(isNewestFirst ? last : tightest) };
}

function rises(values: readonly number[]): boolean {
  return values.every((value, at) => at === 0 || value > values[at - 1]);
}

/** Ranks labels that differ only in their numbers, such as "Sprint 3" or "Drop 2 of 2028". A year counts first. */
function rankByNumbers(labels: readonly string[]): number[] | null {
  const shapeOf = (label: string): string => label.toLowerCase().replace(/\d+/g, '0');
  if (labels.some((label) => shapeOf(label) !== shapeOf(labels[0]))) return null;
  const numbers = labels.map((label) => (label.match(/\d+/g) ?? []).map(Number));
  const varying = [...numbers[0].keys()].filter((at) => numbers.some((each) => each[at] !== numbers[0][at]));
  const year = varying.find((at) => numbers.every((each) => isLikelyYear(each[at])));
  const others = varying.filter((at) => at !== year);
  if (others.length > 1) return null;
  const positions = ranks(
    numbers.map((each) => (year === undefined ? 0 : each[year] * 1e9) + (each[others[0]] ?? 0)),
  );
  return new Set(positions).size === labels.length ? positions : null;
}

/** For labels that are not times of one kind. */
function orderNames(labels: readonly string[], stated: DateOrder | null, mustSort: boolean): PeriodOrdering {
  if (labels.every((label) => DATE_ORDERS.some((order) => isDateIn(label, order)))) {
    const misfits = (order: DateOrder): string[] => labels.filter((label) => !isDateIn(label, order));
    const order = stated ?? DATE_ORDERS.toSorted((a, b) => misfits(a).length - misfits(b).length)[0];
    const [label] = misfits(order);
    return {
      label,
      fault: `${quote(label)} is not a date in the order ${order}. Write all dates alike, best as 2027-01-31.`,
    };
  }
  const names = labels.filter((label) => !looksLikePeriod(label));
  const reason =
    names.length > 0 ? `${quote(names[0])} is not a number or a date` : 'their labels are of different kinds';
  const numbered = rankByNumbers(labels);
  if (numbered && (mustSort || rises(numbered)))
    return { positions: numbered, isSorted: true, timelines: [], warnings: [] };
  if (numbered && rises(numbered.toReversed())) {
    const warning = `The periods are taken to be listed newest first, and so to start with ${quote(labels[labels.length - 1])}. If they do not, set the period order option to FILE.`;
    return { positions: numbered, isSorted: true, timelines: [], warnings: [warning] };
  }
  if (mustSort) {
    return {
      label: names[0] ?? labels[0],
      fault: `The periods cannot be put in time order, since ${reason}. Write them as 2027-01 or 2027-01-31, or list the oldest first and set the period order option to FILE.`,
    };
  }
  const mayBeTimes = names.length < labels.length || labels.every((label) => /\d/.test(label));
  const warnings = mayBeTimes ? [`The periods keep the file's order, since ${reason}.`] : [];
  return { positions: labels.map((_, at) => at), isSorted: false, timelines: [], warnings };
}
