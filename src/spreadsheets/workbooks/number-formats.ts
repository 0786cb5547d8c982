// Excel stores dates and percentages as plain numbers: only a cell's number format tells them apart.
import type { Cell } from '../sheet.js';

/** PERCENT shows 0.02 as 2%. PERCENT_SIGN, a sign in quotation marks, shows 2 as 2%. */
export type NumberKind = 'PLAIN' | 'DATE' | 'PERCENT' | 'PERCENT_SIGN';

const MAX_CACHED_DATES = 100_000;
const DAY_SECONDS = 86_400;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);

/** The ids that ECMA-376 gives to dates and times, those of East Asian and Thai locales included. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const BUILT_IN_PERCENTS = [9, 10, 67, 68];

export function kindOfBuiltInFormat(id: number): NumberKind {
  if (BUILT_IN_PERCENTS.includes(id)) return 'PERCENT';
  return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? 'DATE' : 'PLAIN';
}

export function kindOfFormat(code: string): NumberKind {
  // Quoted and escaped text, padding, colours and locales say nothing about the number. `[h]` is a time.
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]/gi, '');
  if (symbols.includes('%')) return 'PERCENT';
  const hasDigits = /[0#?]|general|standard/i.test(symbols.replace(/s[.,]0+/gi, 's'));
  if (!hasDigits) return /[ymdhs]/i.test(symbols) ? 'DATE' : 'PLAIN';
  return /"\s?%|\\%/.test(code) ? 'PERCENT_SIGN' : 'PLAIN';
}

/** ISO 8601, without the time where it is midnight. */
function dateText(milliseconds: number): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? '#NUM!' : date.toISOString().replace(/(?:T00:00:00)?\.\d+Z$/, '');
}

/** From an ISO 8601 date or time in a workbook, which names no zone. */
export function parseIsoDate(text: string): string {
  return dateText(Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text));
}

/** Rounding to Excel's 15 digits removes the noise of multiplying by 100. */
export function percentText(percent: number): string {
  return `${Number(percent.toPrecision(15))}%`;
}

export type NumberReader = (value: number, kind: NumberKind) => Cell;

/** Gives a function that reads a number as its format shows it. Some workbooks count their dates from 1904. */
export function numberReader(is1904: boolean): NumberReader {
  const dates = new Map<number, string>();
  const dateOf = (serial: number): string => {
    // A time of day is stored as a fraction, which can fall just short of its second.
    const text =
      dates.get(serial) ??
      dateText((is1904 ? EPOCH_1904 : EPOCH_1900) + Math.round(serial * DAY_SECONDS) * 1000);
    if (Number.isInteger(serial) && dates.size < MAX_CACHED_DATES) dates.set(serial, text);
    return text;
  };
  return (value, kind) => {
    if (!Number.isFinite(value)) return '#NUM!';
    if (kind === 'PLAIN') return value;
    return kind === 'DATE' ? dateOf(value) : percentText(kind === 'PERCENT' ? 100 * value : value);
  };
}
