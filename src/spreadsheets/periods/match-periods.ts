import type { DateOrder } from '../import-options.js';
import { nameFinder } from '../loose-names.js';
import { monthsOf } from './calendar.js';
import { toUnit } from './sum-periods.js';
import { parseTimelines, type Timeline } from './timelines.js';

/**
 * Finds each label among a scenario's periods: as written, or else as the same time spelt another way, since a
 * spreadsheet program respells the dates of a file that it saves. Null where no one period is sure to be meant.
 * With `takesDatesWithin`, a date also finds the week, month or quarter in which it falls.
 */
export function matchPeriods(
  labels: readonly string[],
  periods: readonly string[],
  dateOrder: DateOrder | null,
  takesDatesWithin = false,
): (number | null)[] {
  const findPeriod = nameFinder(periods);
  const known = parseTimelines(periods, null);
  const whole = parseTimelines(labels, dateOrder);

  return labels.map((label, at) => {
    const written = findPeriod(label);
    if (written !== null) return written;
    const readings = whole.length > 0 ? whole : parseTimelines([label], dateOrder);
    const found = new Set(
      readings.flatMap(({ scale, times }) =>
        known.map((timeline) => {
          const time = times[whole.length > 0 ? at : 0];
          const isDate = scale.unit === 'DAY' && !scale.cycle && !timeline.scale.cycle;
          const position = positionIn(timeline, { scale, times: [time] });
          return position < 0 && isDate && takesDatesWithin ? positionAround(timeline, time) : position;
        }),
      ),
    );
    const [position = -1] = found;
    return found.size === 1 && position >= 0 ? position : null;
  });
}

function positionAround({ scale: { unit }, times }: Timeline, day: number): number {
  if (unit === 'COUNT' || unit === 'PART') return -1;
  if (unit !== 'DAY') return times.indexOf(toUnit(day, 'DAY', unit));
  const months = monthsOf(times);
  if (months) return months.indexOf(toUnit(day, 'DAY', 'MONTH'));
  const isWeekly = times.every((time) => (time - times[0]) % 7 === 0);
  return times.findIndex((start) => day >= start && day < start + (isWeekly ? 7 : 1));
}

function positionIn(known: Timeline, wanted: Timeline): number {
  if (known.scale.cycle !== wanted.scale.cycle) return -1;
  const asMonths = ({ scale, times }: Timeline): number[] | null =>
    scale.unit === 'MONTH' ? times : scale.unit === 'DAY' ? monthsOf(times) : null;
  const [times, time] =
    known.scale.unit === wanted.scale.unit
      ? [known.times, wanted.times[0]]
      : [asMonths(known), asMonths(wanted)?.[0]];
  if (!times || time === undefined) return -1;
  return times.indexOf(time) === times.lastIndexOf(time) ? times.indexOf(time) : -1;
}
