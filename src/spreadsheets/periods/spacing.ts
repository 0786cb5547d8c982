import { DAY_MS, dateOf, endsMonth, formatDay, isLikelyYear, isWeekend, monthsOf } from './calendar.js';
import type { Duration } from './durations.js';
import type { Timeline } from './timelines.js';

/** How a regular series of periods is spaced. */
export interface Spacing {
  /** Null where the labels do not tell. */
  readonly length: Duration | null;
  /** The periods that it skips, by their times on its timeline. */
  readonly missing: readonly { readonly time: number; readonly label: string }[];
}

/** The steps at which labels of a unit stand for longer periods, as January, April and July stand for quarters. */
const STRIDES = { WEEK: [2, 4], MONTH: [3, 6, 12], QUARTER: [2, 4], PART: [] };

/** Beyond this, numbers with gaps are more likely codes, such as 2712 and 2801, than a count of periods. */
const LARGEST_COUNT = 999;

/** Null where the periods are irregular. `mayStride` is false where each label is known to be one unit long. */
export function findSpacing({ scale, times }: Timeline, mayStride = true): Spacing | null {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  const { unit, format } = scale;
  if (unit === 'DAY') return scale.cycle ? evenSpacing(sorted) : spacingOfDates(sorted);
  if (!sorted.every(Number.isInteger)) return null;

  const steps = stepsOf(sorted);
  const areYears = unit === 'COUNT' && sorted.every(isLikelyYear);
  const isCode = sorted.some((time) => Math.abs(time) > LARGEST_COUNT) && !areYears;
  const step = mayStride ? strideOf(steps, unit === 'COUNT' ? [Math.min(...steps)] : STRIDES[unit]) : 1;
  if (unit === 'COUNT' && isCode && steps.some((each) => each > 12 * step)) return null;
  return {
    length: areYears
      ? { unit: 'YEAR', count: step }
      : unit === 'COUNT' || unit === 'PART'
        ? null
        : { unit, count: step },
    missing: skipped(sorted, step).map((time) => ({ time, label: format(time) })),
  };
}

function spacingOfDates(times: readonly number[]): Spacing | null {
  const whole = times.map(Math.floor);
  if (new Set(whole).size < times.length) return evenSpacing(times);
  if (times.length === 1) return { length: null, missing: [] };
  const withLabels = (days: number[]): Spacing['missing'] =>
    days.map((time) => ({ time, label: formatDay(time) }));

  const months = monthsOf(whole);
  if (months) {
    const count = strideOf(stepsOf(months), STRIDES.MONTH);
    const day = whole.every(endsMonth) ? 31 : dateOf(whole[0]).getUTCDate();
    const dayIn = (month: number): number => Math.min(dayOf(month, day), dayOf(month + 1, 0));
    return { length: { unit: 'MONTH', count }, missing: withLabels(skipped(months, count).map(dayIn)) };
  }

  const steps = stepsOf(whole);
  const shortest = Math.min(...steps);
  // One pair of dates in seven is whole weeks apart by chance.
  if (
    steps.every((step) => step % 7 === 0) &&
    (shortest <= 21 || steps.length > 2 || strideOf(steps, [28]) > 1)
  ) {
    const count = strideOf(
      steps.map((step) => step / 7),
      STRIDES.WEEK,
    );
    const isFiscalMonths = steps.includes(35) && steps.every((step) => step === 28 || step === 35);
    if (!isFiscalMonths)
      return { length: { unit: 'WEEK', count }, missing: withLabels(skipped(whole, 7 * count)) };
  }

  const hasWeekends = whole.some(isWeekend);
  const missing = skipped(whole, 1).filter((day) => hasWeekends || !isWeekend(day));
  const isDaily = missing.length === 0 || (shortest === 1 && missing.length <= whole.length);
  return isDaily ? { length: { unit: 'DAY', count: 1 }, missing: withLabels(missing) } : evenSpacing(whole);
}

/** Nearly equal steps, such as those between each month's first working day, or between weeks that a holiday moves. */
function evenSpacing(days: readonly number[]): Spacing | null {
  const steps = stepsOf(days);
  const within = (least: number, most: number): boolean =>
    steps.every((step) => step >= least && step <= most);
  if (steps.length === 0) return { length: null, missing: [] };
  if (within(26, 36)) return { length: { unit: 'MONTH', count: 1 }, missing: [] };
  if (within(6, 8)) return { length: { unit: 'WEEK', count: 1 }, missing: [] };
  // Without a year, 1 March may be one day after 28 February or two.
  if (within(1, 1) || (within(1, 2) && steps.filter((step) => step > 1).length === 1))
    return { length: { unit: 'DAY', count: 1 }, missing: [] };
  const shortest = Math.min(...steps);
  return steps.length > 1 && within(shortest, 1.35 * shortest) ? { length: null, missing: [] } : null;
}

function dayOf(month: number, day: number): number {
  return Date.UTC(Math.floor(month / 12), month % 12, day) / DAY_MS;
}

function stepsOf(sorted: readonly number[]): number[] {
  return sorted.slice(1).map((time, at) => time - sorted[at]);
}

/** The candidate that divides every step, and is most of them, and more than one. Otherwise 1. */
function strideOf(steps: readonly number[], candidates: readonly number[]): number {
  const fits = (stride: number): boolean =>
    steps.every((step) => step % stride === 0) &&
    steps.filter((step) => step === stride).length >= Math.max(2, steps.length / 2);
  return candidates.find(fits) ?? 1;
}

export function skipped(sorted: readonly number[], stride: number): number[] {
  return stepsOf(sorted).flatMap((step, at) =>
    Array.from({ length: step / stride - 1 }, (_, count) => sorted[at] + (count + 1) * stride),
  );
}
