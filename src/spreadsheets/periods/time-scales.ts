import {
  dayNumber,
  formatDay,
  formatMonth,
  formatQuarter,
  formatWeek,
  fullYear,
  isLikelyYear,
  monthNumber,
  weekNumber,
} from './calendar.js';
import { monthNamed } from './month-names.js';

/** One way to parse labels as points in time. Labels come in lower case, with single spaces. */
export interface TimeScale {
  /** A PART of a year is a half, or one of thirteen. */
  readonly unit: 'DAY' | 'WEEK' | 'MONTH' | 'QUARTER' | 'PART' | 'COUNT';
  readonly parse: (label: string) => number | null;
  readonly format: (time: number) => string;
  /** For labels without a year: after how many units they come round again. */
  readonly cycle?: number;
  /** Whether times that can be read this way are likely to be meant so. */
  readonly isLikely?: (times: number[]) => boolean;
}

const GAP = "[-/.,_ ']*";
const WEEK = `(?:w|wk|week|kw|cw|woche|s|sem|semaine|semana|settimana)${GAP}(?<n>\\d\\d?)`;
const QUARTER = `(?:q|qtr|quarter|quartal|t|trim|trimestre|kwartaal)${GAP}(?<n>[1-4])`;
const YEAR = '(?:fy ?)?(?<year>\\d{4})';
/** A fiscal year may be named by both of its calendar years, as in FY27/28. */
const FISCAL = '(?:(?:fy|gj) ?)?(?<year>\\d{4}|\\d\\d)(?:[-/](?:\\d{4}|\\d\\d))?';
const NAME = '(?<name>\\p{L}+)\\.?';
const APART = "[-/.,_ ']+";

/** Tries each pattern, and turns the first match's year and number, or month name, into a time. */
function parser(
  patterns: string[],
  toTime: (year: number, number: number) => number | null,
): TimeScale['parse'] {
  const expressions = patterns.map((pattern) => new RegExp(`^${pattern}$`, 'u'));
  return (label) => {
    for (const expression of expressions) {
      const groups = expression.exec(label)?.groups;
      const number = groups?.name ? monthNamed(groups.name) : groups && Number(groups.n);
      if (number !== undefined) return toTime(fullYear(groups?.year ?? '00'), number);
    }
    return null;
  };
}

const NUMBERED = [`${YEAR}[-/._ ](?<n>\\d{1,3})`, `${YEAR}(?<n>\\d\\d)`, `(?<n>\\d{1,3})[-/._ ]${YEAR}`];
const MONTHS = [
  ...NUMBERED,
  `${YEAR}${GAP}[mp](?<n>\\d\\d?)`,
  `[mp](?<n>\\d\\d?)${APART}${YEAR}`,
  `${YEAR}年(?<n>\\d\\d?)月`,
  `${NAME}${GAP}${YEAR}`,
  `${YEAR}${GAP}${NAME}`,
];

/** Numbered parts of a year, such as FY28 P03 or H1 2028. */
function partsOfYear(unit: TimeScale['unit'], parts: number, names: string, mark: string): TimeScale {
  const part = `(?:${names})${GAP}(?<n>\\d\\d?)`;
  return {
    unit,
    parse: parser([`${FISCAL}${GAP}${part}`, `${part}${APART}${FISCAL}`], (year, number) =>
      isLikelyYear(year) && number >= 1 && number <= parts ? year * parts + number - 1 : null,
    ),
    format: (time) =>
      `FY${Math.floor(time / parts)} ${mark}${String((time % parts) + 1).padStart(String(parts).length, '0')}`,
  };
}

function skipsNoYear(months: number[]): boolean {
  const years = new Set(months.map((month) => Math.floor(month / 12)));
  return Math.max(...years) - Math.min(...years) < years.size;
}

function dayOfYear(label: string): number | null {
  const groups = (
    /^(?<name>\p{L}+)\.?[- ](?<day>\d\d?)$/u.exec(label) ??
    /^(?<day>\d\d?)\.?[- ](?<name>\p{L}+)\.?$/u.exec(label)
  )?.groups;
  return groups ? dayNumber(1972, monthNamed(groups.name) ?? 0, Number(groups.day)) : null;
}

const COUNTED =
  /^(?:(?:p|t|m|d|y|fy|period|periode|month|day|year|w|wk|week|kw|cw|woche|monat|mois|semaine|sem|mes|semana|periodo|período|période|mese|settimana|maand)[-_. #]*)?(-?\d{1,15}(?:[.,]\d{1,6})?)\.?$/;

/** In the order in which they are tried, after full dates. */
export const TIME_SCALES: readonly TimeScale[] = [
  { unit: 'MONTH', parse: parser(MONTHS, monthNumber), format: formatMonth },
  {
    // Jan-27 is a month, unless the years then jump about as the days of "Jan 12, Jan 19" would.
    unit: 'MONTH',
    parse: parser([...MONTHS, `${NAME}${GAP}(?<year>\\d\\d)`, '(?<n>\\d\\d?)/(?<year>\\d\\d)'], monthNumber),
    format: formatMonth,
    isLikely: skipsNoYear,
  },
  partsOfYear('MONTH', 12, 'p|m|per|period|periode|month', 'P'),
  partsOfYear('PART', 13, 'p|per|period|periode', 'P'),
  partsOfYear('PART', 2, 'h|hy', 'H'),
  {
    unit: 'WEEK',
    parse: parser([`${FISCAL}${GAP}${WEEK}`, `${WEEK}${APART}${FISCAL}`, ...NUMBERED], weekNumber),
    format: formatWeek,
  },
  {
    unit: 'QUARTER',
    parse: parser(
      [
        `${FISCAL}${GAP}${QUARTER}`,
        `${QUARTER}${GAP}${FISCAL}`,
        `(?<n>[1-4])(?:[qt]|(?:er|e|o|\\.)? (?:trimestre|quartal))${GAP}${FISCAL}`,
      ],
      (year, quarter) => (isLikelyYear(year) ? year * 4 + quarter - 1 : null),
    ),
    format: formatQuarter,
  },
  {
    unit: 'COUNT',
    parse: (label: string): number | null => {
      const match = COUNTED.exec(label);
      return match && Number(match[1].replace(',', '.'));
    },
    format: String,
  },
  {
    unit: 'MONTH',
    parse: parser([NAME, '(?<n>\\d\\d?)月'], (_, month) => month - 1),
    format: (month) =>
      new Date(Date.UTC(2001, month)).toLocaleString('en', { month: 'long', timeZone: 'UTC' }),
    cycle: 12,
  },
  {
    unit: 'QUARTER',
    parse: parser([QUARTER], (_, quarter) => quarter - 1),
    format: (quarter) => `Q${(quarter % 4) + 1}`,
    cycle: 4,
  },
  { unit: 'DAY', parse: dayOfYear, format: (day) => formatDay(day).slice(5), cycle: 366 },
  // 27-Jan is also how Excel writes January 2027 in some countries.
  { unit: 'MONTH', parse: parser([`(?<year>\\d\\d)-${NAME}`], monthNumber), format: formatMonth },
];
