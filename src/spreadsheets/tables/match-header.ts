import { COLUMN_ROLES, COSTS, type ImportOptions } from '../import-options.js';
import type { Cell } from '../sheet.js';
import { HEADERS, LEADING_WORDS, NOT_MONEY, TRAILING_WORDS, type Role } from './vocabulary.js';

export const MAPPED_RANK = -1;
export const LOOSE_RANK = 2;

export interface HeaderMatch {
  readonly role: Role;
  /** Lower is surer. */
  readonly rank: number;
}

const MAX_HEADER_LENGTH = 120;

const MATCHES = new Map(
  Object.entries(HEADERS).flatMap(([role, lists]) =>
    lists.flatMap((list = '', rank) =>
      list.split(' ').map((name): [string, HeaderMatch] => [name, { role: role as Role, rank }]),
    ),
  ),
);
const CURRENCIES = new Set(Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()));

/** The role that a header names, whatever its case, spacing, accents or unit. The caller's mapping comes first. */
export function matchHeader(cell: Cell, options: ImportOptions = {}): HeaderMatch | null {
  const header = String(cell);
  if (header === '' || header.length > MAX_HEADER_LENGTH || isIgnored(header, options)) return null;
  const mapped = COLUMN_ROLES.find((role) => sameHeader(options.columns?.[role], header));
  if (mapped) return { role: mapped, rank: MAPPED_RANK };

  const plain = header
    .normalize('NFKD')
    .replace(/\p{M}|[([].*[)\]]/gu, '')
    .replace('/', ' per ');
  const match = matchWords(plain) ?? matchWords(splitCamelCase(plain));
  const isLooseCost = match?.rank === LOOSE_RANK && COSTS.some((cost) => cost === match.role);
  return isLooseCost && isNotMoney(header) ? null : match;
}

function splitCamelCase(text: string): string {
  return text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
}

/** "Purchase order no" and "Backlog (units)" are no costs, though "Backlog per unit" is one. */
function isNotMoney(header: string): boolean {
  const words: string[] =
    splitCamelCase(header)
      .toLowerCase()
      .match(/\p{L}+|[\p{Sc}/]/gu) ?? [];
  const isMoney = (word: string): boolean =>
    CURRENCIES.has(word) || /^(?:per|euros?|dollars|[\p{Sc}/])$/u.test(word);
  return !words.some(isMoney) && words.slice(1).some((word) => NOT_MONEY.has(word));
}

export function isIgnored(header: string, options: ImportOptions): boolean {
  return options.ignoredColumns?.some((ignored) => sameHeader(ignored, header)) ?? false;
}

export function sameHeader(wanted: string | null | undefined, header: string): boolean {
  const fold = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/[\s_]/g, '');
  return !!wanted && fold(wanted) === fold(header);
}

function matchWords(text: string): HeaderMatch | null {
  const words: string[] = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  let loosest: HeaderMatch | null = null;
  for (let start = 0; start === 0 || LEADING_WORDS.has(words[start - 1]); start++) {
    for (let end = words.length; end > start; end--) {
      const match = MATCHES.get(words.slice(start, end).join(''));
      if (!match || !isUnit(words.slice(end))) continue;
      if (match.rank < LOOSE_RANK) return match;
      loosest ??= match;
    }
  }
  return loosest;
}

function isUnit(words: string[]): boolean {
  const free = words.findIndex((word) => word === 'per' || word === 'in');
  return (free < 0 ? words : words.slice(0, free)).every(
    (word) => TRAILING_WORDS.has(word) || CURRENCIES.has(word),
  );
}
