import { quote } from '../findings.js';
import { parseTimelines, type Timeline } from './timelines.js';

export interface PeriodFault {
  readonly label: string;
  readonly fault: string;
}

const DAY_AND_MONTH = /^\d\d?\.\d\d?\.?$/;
const FEWEST_FISCAL_MONTHS = 4;
const REMEDY = "set the period order option: FILE keeps the file's order, and TIME sorts them";

/** Where sorting would undo an order that makes sense if the labels mean something else. */
export function doubtOrder(labels: readonly string[], { scale, times }: Timeline): PeriodFault | null {
  const at = times.findIndex((time, at) => time < times[at - 1]);
  if (at < 0) return null;
  const label = labels[at];
  if (scale.unit === 'COUNT' && labels.every((each) => DAY_AND_MONTH.test(each))) {
    return {
      label,
      fault: `${quote(label)} could be a number or a date, and the order of the periods depends on it. Write dates as 2027-01-31, or ${REMEDY} as numbers.`,
    };
  }
  if (scale.unit === 'COUNT' && mayCrossNewYear(times)) {
    const [first, last] = [Math.min(...times), Math.max(...times)].map((time) => labels[times.indexOf(time)]);
    return {
      label: first,
      fault: `The periods name no year, so ${quote(first)} could come before ${quote(last)} or after it, in a new year. Add the year, or ${REMEDY} as numbers.`,
    };
  }
  const isFiscal =
    scale.unit === 'MONTH' &&
    times.length >= FEWEST_FISCAL_MONTHS &&
    times.slice(1).every((time, before) => (time - times[before] - 1) % 12 === 0);
  if (!isFiscal) return null;
  return {
    label,
    fault: `${quote(label)} follows ${quote(labels[at - 1])}, as in a fiscal year, but is earlier by the calendar. Write calendar years, or ${REMEDY} by the calendar.`,
  };
}

/**
 * For numbers out of order: they run up to a year's last month or week and start again, or they are weeks from both
 * ends of a year with most of it missing between. Shuffled rows of a whole year are neither.
 */
function mayCrossNewYear(times: readonly number[]): boolean {
  const sorted = times.toSorted((a, b) => a - b);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const areWeeks = last >= 48 && last <= 53 && first <= 5;
  const areMonths = (last === 12 || last === 13) && first <= 3;
  const drops = times.filter((time, at) => time < times[at - 1]).length;
  const startsAgain = drops === 1 && times[times.length - 1] < times[0];
  const skipsHalfYear = sorted.some((time, at) => time - sorted[at - 1] > 26);
  return areWeeks ? startsAgain || skipsHalfYear : areMonths && startsAgain;
}

/** A quarter or a year beside one of its own months is a subtotal, which would count that demand twice. */
export function findSubtotal(labels: readonly string[]): PeriodFault | null {
  const readings = labels.flatMap((label) =>
    parseTimelines([label], null)
      .slice(0, 1)
      .map(({ scale, times: [time] }) => ({ label, unit: scale.unit, hasYear: !scale.cycle, time })),
  );
  const months = readings.filter(({ unit }) => unit === 'MONTH');
  for (const { label, unit, hasYear, time } of readings) {
    const length = unit === 'QUARTER' ? 3 : /^\d{4}$/.test(label) ? 12 : null;
    const month =
      length &&
      months.find((each) => {
        const start = each.hasYear && !hasYear ? each.time % 12 : each.time;
        return Math.floor(start / length) === time;
      });
    if (!month) continue;
    return {
      label,
      fault: `${quote(label)} takes in ${quote(month.label)}, so that demand would count twice. Remove the subtotals, or set the period order option to FILE if all are periods of their own.`,
    };
  }
  return null;
}
