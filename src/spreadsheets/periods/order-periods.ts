import { listSome, quote } from '../findings.js';
import { DATE_ORDERS, type DateOrder } from '../import-options.js';
import { doubtOrder, findSubtotal, type PeriodFault } from './doubtful-periods.js';
import { findGaps } from './find-gaps.js';
import { isDateIn, looksLikePeriod, readTimelines, type Timeline } from './read-timeline.js';

export type PeriodOrdering =
  { readonly positions: number[]; readonly isByTime: boolean; readonly warnings: string[] } | PeriodFault;

/**
 * Gives each label, as listed in the file, its position in time. Two spellings of one time share a position.
 * `mustSort` is the caller's word that the file's own order means nothing.
 */
export function orderPeriods(
  labels: readonly string[],
  dateOrder: DateOrder | null,
  mustSort = false,
): PeriodOrdering {
  const timelines = readTimelines(labels, dateOrder).map(unrollCycle);
  if (timelines.length === 0) return findSubtotal(labels) ?? keepFileOrder(labels, dateOrder);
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
  const gaps = timelines
    .map(findGaps)
    .reduce((fewest, next) => (next.length < fewest.length ? next : fewest));
  if (gaps.length > 0) {
    warnings.push(
      `No firm has a row for ${listSome(gaps)}. The periods on either side count as neighbours; add rows with zero demand if they are not.`,
    );
  }
  if (timelines[0].scale.cycle && positions.some((position, at) => position !== at)) {
    const [first, last] = [0, Math.max(...positions)].map((position) =>
      quote(labels[positions.indexOf(position)]),
    );
    warnings.push(
      `The periods name no year, and are taken to run from ${first} to ${last}. If they do not, add the year, or set the period order option to FILE.`,
    );
  }
  return { positions, isByTime: true, warnings };
}

function ranks(times: readonly number[]): number[] {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  const rankOf = new Map(sorted.map((time, rank) => [time, rank]));
  return times.map((time) => rankOf.get(time) ?? 0);
}

/** Months without a year start where the file starts if it lists them in turn, and else after their widest gap. */
function unrollCycle(timeline: Timeline): Timeline {
  const { times, scale } = timeline;
  const { cycle } = scale;
  if (!cycle) return timeline;
  const from = (start: number): number[] => times.map((time) => (time < start ? time + cycle : time));
  const span = (start: number): number => Math.max(...from(start)) - start;
  const isInTurn = from(times[0]).every((time, at, all) => at === 0 || time > all[at - 1]);
  const tightest = times.toSorted((a, b) => span(a) - span(b) || a - b)[0];
  const startsYear = times[0] === Math.min(...times);
  return {
    ...timeline,
    times: from(isInTurn && (startsYear || span(times[0]) === span(tightest)) ? times[0] : tightest),
  };
}

function keepFileOrder(labels: readonly string[], stated: DateOrder | null): PeriodOrdering {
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
  const warnings =
    names.length < labels.length ? [`The periods keep the file's order, since ${reason}.`] : [];
  return { positions: labels.map((_, at) => at), isByTime: false, warnings };
}
