import { LOCALE } from './locale.js';

const format = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });

export const TIME_ZONE = format.resolvedOptions().timeZone;

export function dateAndTime(moment: string): string {
  return format.format(new Date(moment));
}

/** As the value of a datetime-local field. */
export function toLocalField(moment: string): string {
  const date = new Date(moment);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
