import { quote } from '../findings.js';
import type { DateOrder, PeriodLength } from '../import-options.js';
import { formatDay, formatMonth, formatQuarter, formatWeek, monthOfDay } from './calendar.js';
import type { PeriodFault } from './doubtful-periods.js';
import { isShorter } from './durations.js';
import { withoutTime } from './parse-date.js';
import { skipped } from './spacing.js';
import { foldLabel, looksLikeCalendar, parseTimelines } from './timelines.js';

const FORMATS = { DAY: formatDay, WEEK: formatWeek, MONTH: formatMonth, QUARTER: formatQuarter };

/** The period of a longer unit in which a time falls. A week falls where its Thursday does. */
export function toUnit(time: number, from: PeriodLength, to: PeriodLength): number {
  if (from === to) return Math.floor(time);
  if (to === 'WEEK') return Math.floor((time + 3) / 7);
  const month = from === 'MONTH' ? time : monthOfDay(from === 'WEEK' ? time * 7 : time);
  return to === 'MONTH' ? month : Math.floor(month / 3);
}

/**
 * Puts each label in the day, week, month or quarter in which it falls, and lists all of those from the first to the
 * last. Null where there is nothing to sum: the labels are of that length already, or are no calendar's.
 */
export function sumPeriods(
  labels: readonly string[],
  length: PeriodLength,
  dateOrder: DateOrder | null,
): { labels: string[]; positions: number[] } | PeriodFault | null {
  const days = labels.map((label) => withoutTime(foldLabel(label)));
  const distinct = [...new Set(days)];
  const labelOf = (at: number): string => labels[days.indexOf(distinct[at])];
  const timelines = parseTimelines(distinct, dateOrder);
  if (timelines.length === 0) {
    if (!distinct.some(looksLikeCalendar)) return null;
    const label = labelOf(
      Math.max(
        0,
        distinct.findIndex((day) => !looksLikeCalendar(day)),
      ),
    );
    return {
      label,
      fault: `${quote(label)} and the other periods are not dates of one kind, so they cannot be summed. Write all alike, best as 2027-01-31.`,
    };
  }

  const [{ scale }] = timelines;
  const { unit } = scale;
  if (unit === 'COUNT' || unit === 'PART' || (unit === length && (unit !== 'DAY' || scale.cycle)))
    return null;
  if (scale.cycle || isShorter(length, unit)) {
    const reason = scale.cycle ? 'names no year. Add it' : `is a whole ${unit.toLowerCase()}`;
    const remedy = `${scale.cycle ? ', or leave' : '. Leave'} out the period length option`;
    return {
      label: labels[0],
      fault: `The periods cannot be summed by ${length.toLowerCase()}, since ${quote(labels[0])} ${reason}${remedy}.`,
    };
  }

  const [periods, ...others] = timelines.map(({ times }) => times.map((time) => toUnit(time, unit, length)));
  const doubted = periods.findIndex((period, at) => others.some((other) => other[at] !== period));
  if (doubted >= 0) {
    const label = labelOf(doubted);
    return {
      label,
      fault: `${quote(label)} could start with the day or the month. Set the date order option.`,
    };
  }
  const filled = [...new Set(periods)].sort((a, b) => a - b);
  const all = [...filled, ...skipped(filled, 1)].sort((a, b) => a - b);
  const positions = new Map(distinct.map((day, at) => [day, periods[at] - all[0]]));
  return { labels: all.map(FORMATS[length]), positions: days.map((day) => positions.get(day) ?? 0) };
}
