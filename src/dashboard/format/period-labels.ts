export const PERIOD_LENGTHS = { month: 'A month', week: 'A week', quarter: 'A quarter', day: 'A day' };
export type PeriodLength = keyof typeof PERIOD_LENGTHS;

/** Labels are stored and shared, so they are the same in every browser's language. */
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const DAY_MS = 86_400_000;

/** Such as "Jan 2027" or "Q1 2027". A day or a week is labelled with its first date. `firstDate` is YYYY-MM-DD. */
export function periodLabels(firstDate: string, length: PeriodLength, count: number): string[] {
  const first = new Date(firstDate);
  return Array.from({ length: count }, (_, index) => {
    if (length === 'day' || length === 'week')
      return new Date(first.getTime() + index * (length === 'week' ? 7 : 1) * DAY_MS)
        .toISOString()
        .slice(0, 10);
    const months = first.getUTCMonth() + index * (length === 'quarter' ? 3 : 1);
    const year = first.getUTCFullYear() + Math.floor(months / 12);
    return `${length === 'month' ? MONTHS[months % 12] : `Q${Math.floor((months % 12) / 3) + 1}`} ${year}`;
  });
}

/** The labels that would follow these, or none where they show no pattern. */
export function nextLabels(labels: readonly string[], count: number): string[] {
  const last = labels.at(-1) ?? '';
  const after = (year: string, month: number, length: PeriodLength): string[] =>
    periodLabels(`${year}-${String(month).padStart(2, '0')}-01`, length, count + 1).slice(1);

  const [, name, year] = /^(\w+) (\d{4})$/.exec(last) ?? [];
  if (MONTHS.includes(name)) return after(year, MONTHS.indexOf(name) + 1, 'month');
  if (/^Q[1-4]$/.test(name)) return after(year, Number(name[1]) * 3, 'quarter');
  const days = (Date.parse(last) - Date.parse(labels.at(-2) ?? '')) / DAY_MS;
  const [month, , firstDay = ''] = /^\d{4}-(0[1-9]|1[0-2])(-01)?$/.exec(last) ?? [];
  if (month && (!firstDay || (days >= 28 && days <= 31)))
    return after(last.slice(0, 4), Number(last.slice(5, 7)), 'month').map(
      (label) =>
        `${label.slice(4)}-${String(MONTHS.indexOf(label.slice(0, 3)) + 1).padStart(2, '0')}${firstDay}`,
    );
  if (/^\d{4}-\d\d-\d\d$/.test(last))
    return days === 1 || days === 7
      ? periodLabels(last, days === 1 ? 'day' : 'week', count + 1).slice(1)
      : [];
  const [, prefix, number] = /^(\D*)([1-9]\d*)$/.exec(last) ?? [];
  return number ? Array.from({ length: count }, (_, index) => `${prefix}${Number(number) + index + 1}`) : [];
}
