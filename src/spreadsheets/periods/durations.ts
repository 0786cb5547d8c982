import type { PeriodLength } from '../import-options.js';
import { wordsOf } from '../loose-names.js';

export type TimeUnit = PeriodLength | 'YEAR';

export interface Duration {
  readonly unit: TimeUnit;
  readonly count: number;
}

/** Shortest first. */
const UNIT_WORDS: Readonly<Record<TimeUnit, RegExp>> = {
  DAY: /^(?:days?|daily|tage?n?|jours?|dias?|giorn[oi]|dag|dagen)$/,
  WEEK: /^(?:(?:iso)?weeks?|weekly|wks?|[kc]w|(?:kalender)?wochen?|sem|semaines?|semanas?|settiman[ae]|weken|week(?:num|nummer|ofyear))$/,
  MONTH:
    /^(?:months?|monthly|monate?n?|monatlich|mois|mensuel|mes|meses|mensu?al|mes[ei]|mensile|maand|maanden)$/,
  QUARTER: /^(?:quarters?|quarterly|qtr|quartale?|trimestres?|kwartaal)$/,
  YEAR: /^(?:years?|yearly|yr|annum|annual|annually|pa|jahre?|jahrlich|an|annee|annuel|anos?|anual|anno|annuo|jaar|jaarlijks)$/,
};
const UNITS = Object.keys(UNIT_WORDS) as TimeUnit[];

const PER_YEAR: Readonly<Record<TimeUnit, number>> = { DAY: 365, WEEK: 52, MONTH: 12, QUARTER: 4, YEAR: 1 };

export function isTimeUnit(word: string): boolean {
  return UNITS.some((unit) => UNIT_WORDS[unit].test(word));
}

/** The shortest unit of time that a text such as "year_month", "Lead time (days)" or "24% p.a." names. */
export function unitNamedIn(text: string): TimeUnit | null {
  const words = wordsOf(text.replace(/\bp\. ?a\b/i, 'pa'));
  return UNITS.find((unit) => words.some((word) => UNIT_WORDS[unit].test(word))) ?? null;
}

export function isShorter(unit: TimeUnit, other: TimeUnit): boolean {
  return UNITS.indexOf(unit) < UNITS.indexOf(other);
}

/** How many of the unit a period lasts, as a fraction. */
export function lengthIn(unit: TimeUnit, period: Duration): [numerator: number, denominator: number] {
  // A week has seven days exactly, though a year is taken to have 52 weeks and 365 days.
  const perYear = [unit, period.unit].includes('WEEK') ? { ...PER_YEAR, DAY: 7 * 52 } : PER_YEAR;
  return [period.count * perYear[unit], perYear[period.unit]];
}

export function describeDuration({ unit, count }: Duration): string {
  return count === 1 ? `a ${unit.toLowerCase()}` : `${count} ${unit.toLowerCase()}s`;
}
