export const DAY_MS = 86_400_000;

export function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 70 ? 2000 : 1900);
}

export function isLikelyYear(year: number): boolean {
  return year >= 1900 && year <= 2200;
}

/** Days since 1970, or null where there is no such date. */
export function dayNumber(year: number, month: number, day: number): number | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && isLikelyYear(year) ? date.getTime() / DAY_MS : null;
}

/** Months since year 0. */
export function monthNumber(year: number, month: number): number | null {
  return month >= 1 && month <= 12 && isLikelyYear(year) ? year * 12 + month - 1 : null;
}

/** Weeks since the Monday before 1970. ISO week 1 is the one that holds 4 January. */
export function weekNumber(year: number, week: number): number | null {
  const fourth = dayNumber(year, 1, 4);
  return fourth === null || week < 1 || week > 53 ? null : Math.floor((fourth + 3) / 7) + week - 1;
}

export function dateOf(day: number): Date {
  return new Date(Math.round(day * DAY_MS));
}

export function isWeekend(day: number): boolean {
  return dateOf(day).getUTCDay() % 6 === 0;
}

export function formatDay(day: number): string {
  return dateOf(day)
    .toISOString()
    .replace(/(?:T00:00:00)?\.\d+Z$/, '');
}

export function formatMonth(month: number): string {
  return `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
}

export function formatQuarter(quarter: number): string {
  return `${Math.floor(quarter / 4)}-Q${(quarter % 4) + 1}`;
}

export function monthOfDay(day: number): number {
  const date = dateOf(day);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** The dates' months, where each date stands for its month: all on one day of it, or all on the last. */
export function monthsOf(days: readonly number[]): number[] | null {
  const isMonthly =
    days.every(Number.isInteger) &&
    (days.every((day) => dateOf(day).getUTCDate() === dateOf(days[0]).getUTCDate()) || days.every(endsMonth));
  return isMonthly ? days.map(monthOfDay) : null;
}

export function endsMonth(day: number): boolean {
  return dateOf(day + 1).getUTCDate() === 1;
}

export function formatWeek(week: number): string {
  const year = dateOf(week * 7).getUTCFullYear();
  return `${year}-W${String(week - (weekNumber(year, 1) ?? 0) + 1).padStart(2, '0')}`;
}
