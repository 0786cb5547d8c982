import type { DecimalSeparator } from '../import-options.js';
import type { Cell } from '../sheet.js';

/** What a cell means under each decimal separator: plain decimal text, or null where it means nothing. */
export interface ParsedNumber extends Readonly<Record<DecimalSeparator, string | null>> {
  /** The currency's sign or code, as written. */
  readonly currency: string | null;
}

const MAX_LENGTH = 100;
const CODES = Intl.supportedValuesOf('currency').join('|');
const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|\p{Sc}[A-Z]{2}|${CODES}|kr\.?|zł|Kč|Ft|Fr\.|Rs\.?|Rp|R|lei|円|元`;
const WITH_CURRENCY = new RegExp(`^([-+(]?) ?(?:(${CURRENCY}) ?(.+?)|(.*?) ?(${CURRENCY}))(\\)?)$`, 'u');

/** Thousands come in threes, or in India in twos and a last three. Their mark is the same throughout. */
function numberPattern(decimal: string, marks: string): RegExp {
  const grouped = String.raw`[1-9]\d{0,2}([${marks}])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3}(?=$|\.)`;
  return new RegExp(String.raw`^(${grouped}|\d*)(?:[${decimal}](\d*))?(e[+-]?\d{1,3})?$`, 'i');
}
const PATTERNS = { POINT: numberPattern('.', ", '"), COMMA: numberPattern(',', ". '") };

/** Parses a number as people write it. Null where it is none under either separator. */
export function parseNumber(cell: Cell): ParsedNumber | null {
  const written = String(cell);
  if (typeof cell === 'number' || /^\d+$/.test(written))
    return { POINT: written, COMMA: written, currency: null };
  if (written.length > MAX_LENGTH) return null;

  let text = /^[\d.,]*$/.test(written) ? written : toPlainSigns(written);
  const priced = /[^\d.,]/.test(text) ? WITH_CURRENCY.exec(text) : null;
  const currency = priced?.[2] ?? priced?.[5] ?? null;
  if (priced) text = priced[1] + (priced[3] ?? priced[4]) + priced[6];
  if (/^--?$/.test(text)) return { POINT: '0', COMMA: '0', currency };

  // "12,-" is a whole amount. Brackets, or a minus at either end, mark a negative.
  text = text.replace(/(\d)[.,]--?$/, '$1').replace(/^\+ ?/, '');
  const negative = /^(?:- ?(.+)|(.+)-|\((.+)\))$/.exec(text);
  const digits = negative ? (negative[1] ?? negative[2] ?? negative[3]) : text;
  const [POINT, COMMA] = (['POINT', 'COMMA'] as const).map((separator) => {
    const [, whole = '', , decimals = '', exponent = ''] = PATTERNS[separator].exec(digits) ?? [];
    if ((whole === '' && decimals === '') || (separator === 'COMMA' && whole.includes(','))) return null;
    return `${negative ? '-' : ''}${whole.replace(/\D/g, '') || '0'}${decimals && `.${decimals}`}${exponent}`;
  });
  return POINT === null && COMMA === null ? null : { POINT, COMMA, currency };
}

function toPlainSigns(text: string): string {
  // NFKC would turn a footnote's raised digit into one more digit of the number.
  return text
    .replace(/[\uff01-\uff5e\uffe0-\uffe6]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060]|^'/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\u2019\u02bc\u066c]/g, "'")
    .replace(/\s+/g, ' ')
    .trim();
}

/** Parts a cell such as "24% a year" into its number and what follows the percent sign, which is null without one. */
export function splitRate(text: string): { number: string; suffix: string | null } {
  const at = text.search(/[%％]/);
  return at < 0
    ? { number: text, suffix: null }
    : { number: text.slice(0, at).trim(), suffix: text.slice(at + 1) };
}
