import { DATE_ORDERS, type DateOrder } from '../import-options.js';
import { formatDay } from './calendar.js';
import { mayStartWithYear, parseDate } from './parse-date.js';
import { TIME_SCALES, type TimeScale } from './time-scales.js';

export interface Timeline {
  readonly scale: TimeScale;
  /** One for each label. Equal times are one period, spelt two ways. */
  readonly times: number[];
  /** Set for full dates. */
  readonly dateOrder?: DateOrder;
}

const MAX_LABEL_LENGTH = 60;
/** As in "Week 3 (17 Jan)", where the number is enough. */
const DATE_IN_BRACKETS = /(?<=^(?:week|wk|w|kw|period|p) ?\d\d?) ?\((?!\d{4}\)).*\d.*\)$/;
const SERIAL_OF_1970 = 25_569;

/** Words before a date that stands for its week or month, such as "w/c" and "Week ending". */
const LEAD_IN =
  /^(?:w[/.]?[bce]\.?(?![a-z])|(?:week|wk|month|period) (?:of|commencing|beginning|starting|ending|ended)|(?:woche|kw) (?:ab|vom)|semaine du|semana del?|settimana del|week van):? ?(?=.*\d.*\D\d)/;

/**
 * The ways to read all the labels as times: none where they are mere names, and several only where they are dates
 * that can start with the day or the month.
 */
export function parseTimelines(labels: readonly string[], stated: DateOrder | null): Timeline[] {
  const texts = labels.map(foldLabel);
  const orders = stated
    ? [stated]
    : DATE_ORDERS.filter((order) => order !== 'YEAR_FIRST' || texts.some(mayStartWithYear));
  const dated = orders.flatMap((dateOrder) => {
    const timeline = parseOn(dateScale(dateOrder), texts);
    return timeline ? [{ ...timeline, dateOrder }] : [];
  });
  if (dated.length > 0) return dated;
  // One such number alone is more likely a quantity or a code.
  const serial = texts.length > 1 && /^\d{5}\b/.test(texts[0]) ? parseOn(SERIAL_DATES, texts) : null;
  if (serial) return [serial];
  const [usual, ...rivals] = TIME_SCALES.flatMap((scale) => parseOn(scale, texts) ?? []);
  return usual ? [rivals.find((rival) => isFarLikelier(rival, usual)) ?? usual] : [];
}

/** "Jan 01" to "Feb 28" are 59 days in a row, though they also read as two months of each of 31 years. */
function isFarLikelier(rival: Timeline, usual: Timeline): boolean {
  if (Boolean(rival.scale.cycle) === Boolean(usual.scale.cycle)) return false;
  const { steps, shortest } = spreadOf(rival);
  const isDense = steps <= 1.5 * (rival.times.length - 1) && shortest <= 14;
  return isDense && spreadOf(usual).steps > 2 * steps;
}

/** How many of its shortest steps a timeline spans. One without years starts after its widest gap. */
function spreadOf({ scale, times }: Timeline): { steps: number; shortest: number } {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  if (scale.cycle) sorted.push(sorted[0] + scale.cycle);
  const gaps = sorted
    .slice(1)
    .map((time, at) => time - sorted[at])
    .sort((a, b) => a - b);
  if (scale.cycle) gaps.pop();
  const [shortest = 1] = gaps;
  return { steps: gaps.reduce((sum, gap) => sum + gap, 0) / shortest, shortest };
}

export function looksLikePeriod(label: string): boolean {
  return parseTimelines([label], null).length > 0;
}

/** A date, month, week or quarter, which unlike a bare number or "T1" is hardly anything else. */
export function looksLikeCalendar(label: string): boolean {
  return parseTimelines([label], null).some(({ scale }) => scale.unit !== 'COUNT');
}

/** Whether the label is a date, though perhaps not in the stated order. */
export function isDateIn(label: string, order: DateOrder): boolean {
  return parseDate(foldLabel(label), order) !== null;
}

/** Dates that have lost their format, and show as a spreadsheet's count of days. These are the years 2000 to 2099. */
const SERIAL_DATES: TimeScale = {
  unit: 'DAY',
  parse: (label) =>
    /^\d{5}(?:\.\d+)?$/.test(label) && Number(label) >= 36_526 && Number(label) <= 73_050
      ? Number(label) - SERIAL_OF_1970
      : parseDate(label, 'YEAR_FIRST'),
  format: formatDay,
};

function dateScale(order: DateOrder): TimeScale {
  return { unit: 'DAY', parse: (label) => parseDate(label, order), format: formatDay };
}

function parseOn(scale: TimeScale, texts: readonly string[]): Timeline | null {
  const times: number[] = [];
  for (const text of texts) {
    const time = text.length <= MAX_LABEL_LENGTH ? scale.parse(text) : null;
    if (time === null) return null;
    times.push(time);
  }
  return scale.isLikely?.(times) === false ? null : { scale, times };
}

export function foldLabel(label: string): string {
  return label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015]/g, '-')
    .replace('’', "'")
    .replace(LEAD_IN, '')
    .replace(DATE_IN_BRACKETS, '')
    .replaceAll(' de ', ' ');
}
