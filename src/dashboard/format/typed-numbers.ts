import { LOCALE } from './locale.js';
import { numberParser } from './number-parser.js';

export const parseNumber = numberParser(LOCALE);

/** The decimal in a form's field. It throws a message that names the field. */
export function requireNumber(text: string, label: string): string {
  const parsed = parseNumber(text);
  if ('fault' in parsed) throw new Error(`${label}: ${parsed.fault}`);
  return parsed.value;
}
