import { LOCALE } from './locale.js';
import { numberReader } from './read-number.js';

export const readNumber = numberReader(LOCALE);

/** The decimal in a form's field. It throws a message that names the field. */
export function requireNumber(text: string, label: string): string {
  const reading = readNumber(text);
  if ('fault' in reading) throw new Error(`${label}: ${reading.fault}`);
  return reading.value;
}
