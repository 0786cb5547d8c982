import { LOCALE } from './locale.js';

const format = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });

export const TIME_ZONE = format.resolvedOptions().timeZone;

export function dateAndTime(moment: string): string {
  return format.format(new Date(moment));
}
