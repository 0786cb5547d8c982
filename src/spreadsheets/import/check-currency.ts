import { isCurrency } from '../../model/numbers/currency.js';
import { quote, type Findings, type Place } from '../findings.js';
import type { Cell } from '../sheet.js';

export interface CurrencyMark {
  readonly mark: string;
  /** The cell or header that bears it. */
  readonly text: Cell;
  readonly place: Place;
}

/** Other codes count only in capitals, since "all", "cup" and "top" are codes too. */
const IN_HEADER = /[A-Z]{0,3}\p{Sc}|(?<!\p{L})(?:[A-Z]{3}|eur|usd|gbp|chf)(?!\p{L})/u;
const PER_UNIT = /\/|(?<!\p{L})per(?!\p{L})/iu;

let codesBySign: Map<string, Set<string>> | undefined;

/**
 * Amounts are never converted, so one currency must fit the scenario's own and every sign or code in the files'
 * cells and cost headers.
 */
export function checkOneCurrency(
  marks: readonly CurrencyMark[],
  currency: string | null,
  findings: Findings,
): void {
  let fitting = currency && isCurrency(currency) ? [currency] : null;
  let settledBy = currency;
  for (const { mark, text, place } of marks) {
    const codes = codesOf(mark);
    if (!codes) continue;
    const left: string[] = (fitting ?? [...codes]).filter((code) => codes.has(code));
    if (left.length === 0) {
      const problem = `${quote(text)} is not in ${settledBy}, as the rest is. Convert all amounts to one currency.`;
      return findings.fault(place, problem);
    }
    if (left.length !== fitting?.length) settledBy = mark;
    fitting = left;
  }
}

/** The sign or code in a cost's header, as in "Price (EUR/kg)". */
export function currencyInHeader(header: string): string | undefined {
  return IN_HEADER.exec(header.split(PER_UNIT)[0])?.[0].toUpperCase();
}

/** The currencies that a sign or code can stand for. */
function codesOf(mark: string): ReadonlySet<string> | undefined {
  codesBySign ??= listSigns();
  return codesBySign.get(mark.normalize('NFKC').replace(/\.$/, ''));
}

function listSigns(): Map<string, Set<string>> {
  const signs = new Map([['US$', new Set(['USD'])]]);
  for (const currency of Intl.supportedValuesOf('currency')) {
    for (const currencyDisplay of ['code', 'symbol', 'narrowSymbol'] as const) {
      const parts = new Intl.NumberFormat('en', {
        style: 'currency',
        currency,
        currencyDisplay,
      }).formatToParts(1);
      const sign = parts.find(({ type }) => type === 'currency')?.value ?? currency;
      signs.set(sign, (signs.get(sign) ?? new Set<string>()).add(currency));
    }
  }
  // Intl knows only the newer sign of India's rupee.
  signs.get('Rs')?.add('INR');
  return signs;
}
