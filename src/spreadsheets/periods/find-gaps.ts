import { dateOf, formatDay, formatMonth, isWeekend } from './calendar.js';
import type { Timeline } from './read-timeline.js';

/** The periods missing from an otherwise regular series. An irregular one has none. */
export function findGaps({ scale, times }: Timeline): string[] {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  if (scale.unit !== 'DAY') return missingSteps(sorted).map(scale.format);
  // Without a year, there is no telling whether February has a 29th.
  if (scale.cycle) return [];

  const months = monthsOf(sorted);
  if (months) return missingSteps(months).map(formatMonth);
  if (sorted.some(isWeekend)) return missingSteps(sorted).map(formatDay);
  const missing = missingSteps(sorted);
  const isDaily = sorted.some((day, at) => sorted[at + 1] - day === 1);
  return missing.filter((day) => !isDaily || !isWeekend(day)).map(formatDay);
}

/** The dates' months, where each date stands for its month: all on one day of it, or all on the last. */
export function monthsOf(days: readonly number[]): number[] | null {
  const dates = days.map(dateOf);
  const isMonthly =
    days.every(Number.isInteger) &&
    (dates.every((date) => date.getUTCDate() === dates[0].getUTCDate()) ||
      days.every((day) => dateOf(day + 1).getUTCDate() === 1));
  return isMonthly ? dates.map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth()) : null;
}

/** Regular means that every step is a multiple of the shortest, and that at least half are the shortest. */
function missingSteps(sorted: readonly number[]): number[] {
  const steps = sorted.slice(1).map((time, at) => time - sorted[at]);
  const shortest = Math.min(...steps);
  const isRegular =
    sorted.every(Number.isInteger) &&
    steps.every((step) => step % shortest === 0 && step / shortest <= 1000) &&
    steps.filter((step) => step === shortest).length * 2 >= steps.length;
  if (!isRegular) return [];
  return steps.flatMap((step, at) =>
    Array.from({ length: step / shortest - 1 }, (_, skipped) => sorted[at] + (skipped + 1) * shortest),
  );
}
