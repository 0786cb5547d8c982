import type { DateOrder } from '../import-options.js';
import { dayNumber, fullYear } from './calendar.js';
import { monthNamed } from './month-names.js';

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)? ?(?:z|utc|([+-])(\d\d):?(\d\d)?)?$/;
const YEAR_MONTH_DAY = /^(\d{4})(?:[-/. 年] ?(\d\d?)[-/. 月] ?(\d\d?)[日.]?|(\d\d)(\d\d))$/;
const THREE_NUMBERS = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_NAME_YEAR = /^(\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]?(\p{L}+)\.?[-/, ]*(\d{4}|\d\d)$/u;
const NAME_DAY_YEAR = /^(\p{L}+)\.?[-/ ](\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/u;

/** Days since 1970, with the time of day as a fraction. `order` matters only to dates such as 01/02/2027. */
export function parseDate(label: string, order: DateOrder): number | null {
  const time = TIME.exec(label);
  const day = parseDay(label.slice(0, time?.index).replace(WEEKDAY, ''), order);
  if (day === null || !time) return day;
  const [, hour, minute, second = 0, half, sign, offsetHour = 0, offsetMinute = 0] = time;
  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHour) * 60 + Number(offsetMinute));
  return day + ((hours * 60 + Number(minute) - offset) * 60 + Number(second)) / 86_400;
}

export function withoutTime(label: string): string {
  return label.replace(TIME, '');
}

/** 27-01-05 may well start with its year. 27/01/05 does only where the caller says so. */
export function mayStartWithYear(label: string): boolean {
  return /^\d\d-\d\d-\d\d(?!\d)/.test(label);
}

function parseDay(text: string, order: DateOrder): number | null {
  let match = YEAR_MONTH_DAY.exec(text);
  if (match) return dayNumber(Number(match[1]), Number(match[2] ?? match[4]), Number(match[3] ?? match[5]));
  if ((match = DAY_NAME_YEAR.exec(text)))
    return dayNumber(fullYear(match[3]), monthNamed(match[2]) ?? 0, Number(match[1]));
  if ((match = NAME_DAY_YEAR.exec(text)))
    return dayNumber(fullYear(match[3]), monthNamed(match[1]) ?? 0, Number(match[2]));
  if (!(match = THREE_NUMBERS.exec(text))) return null;
  const [, first, , second, third] = match;
  if (order === 'YEAR_FIRST') return dayNumber(fullYear(first), Number(second), Number(third));
  const [day, month] = order === 'DAY_FIRST' ? [first, second] : [second, first];
  return dayNumber(fullYear(third), Number(month), Number(day));
}
