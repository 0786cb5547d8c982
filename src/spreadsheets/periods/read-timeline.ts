import { DATE_ORDERS, type DateOrder } from '../import-options.js';
import { formatDay } from './calendar.js';
import { mayStartWithYear, readDate } from './read-date.js';
import { TIME_SCALES, type TimeScale } from './time-scales.js';

export interface Timeline {
  readonly scale: TimeScale;
  /** One for each label. Equal times are one period, spelt two ways. */
  readonly times: number[];
  /** Set for full dates. */
  readonly dateOrder?: DateOrder;
}

const MAX_LABEL_LENGTH = 60;

/**
 * The ways to read all the labels as times: none where they are mere names, and several only where they are dates
 * that can start with the day or the month.
 */
export function readTimelines(labels: readonly string[], stated: DateOrder | null): Timeline[] {
  const texts = labels.map(fold);
  const orders = stated
    ? [stated]
    : DATE_ORDERS.filter((order) => order !== 'YEAR_FIRST' || texts.some(mayStartWithYear));
  const dated = orders.flatMap((dateOrder) => {
    const timeline = readOn(dateScale(dateOrder), texts);
    return timeline ? [{ ...timeline, dateOrder }] : [];
  });
  if (dated.length > 0) return dated;
  for (const scale of TIME_SCALES) {
    const timeline = readOn(scale, texts);
    if (timeline) return [timeline];
  }
  return [];
}

export function looksLikePeriod(label: string): boolean {
  return readTimelines([label], null).length > 0;
}

/** Whether the label is a date, though perhaps not in the stated order. */
export function isDateIn(label: string, order: DateOrder): boolean {
  return readDate(fold(label), order) !== null;
}

function dateScale(order: DateOrder): TimeScale {
  return { unit: 'DAY', read: (label) => readDate(label, order), format: formatDay };
}

function readOn(scale: TimeScale, texts: readonly string[]): Timeline | null {
  const times: number[] = [];
  for (const text of texts) {
    const time = text.length <= MAX_LABEL_LENGTH ? scale.read(text) : null;
    if (time === null) return null;
    times.push(time);
  }
  return scale.isLikely?.(times) === false ? null : { scale, times };
}

function fold(label: string): string {
  return label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015]/g, '-')
    .replace('’', "'");
}
