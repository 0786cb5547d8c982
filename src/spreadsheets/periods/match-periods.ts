import type { DateOrder } from '../import-options.js';
import { nameFinder } from '../loose-names.js';
import { monthsOf } from './find-gaps.js';
import { readTimelines, type Timeline } from './read-timeline.js';

/**
 * Finds each label among a scenario's periods: as written, or else as the same time spelt another way, since a
 * spreadsheet program respells the dates of a file that it saves. Null where no one period is sure to be meant.
 */
export function matchPeriods(
  labels: readonly string[],
  periods: readonly string[],
  dateOrder: DateOrder | null,
): (number | null)[] {
  const findPeriod = nameFinder(periods);
  const known = readTimelines(periods, null);
  const whole = readTimelines(labels, dateOrder);

  return labels.map((label, at) => {
    const written = findPeriod(label);
    if (written !== null) return written;
    const readings = whole.length > 0 ? whole : readTimelines([label], dateOrder);
    const found = new Set(
      readings.flatMap(({ scale, times }) =>
        known.map((timeline) => positionIn(timeline, { scale, times: [times[whole.length > 0 ? at : 0]] })),
      ),
    );
    const [position = -1] = found;
    return found.size === 1 && position >= 0 ? position : null;
  });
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
