import { nameKey } from '../platform/names.js';

/** A cell's line break, or the no-break space of text copied from a web page, is meant as a plain space. */
export function tidySpaces(text: string): string {
  if (!/[\t\r\n\xa0\u202f\u200b]/.test(text)) return text;
  return text
    .replace(/^\u200b+|\u200b+$/g, '')
    .replace(/[ \t\r\n\xa0\u202f]+/g, ' ')
    .trim();
}

/** Finds a name's position: as it is written, or else where exactly one name has the same words. */
export function nameFinder(names: readonly string[]): (name: string) => number | null {
  const exact = new Map(names.map((name, position) => [nameKey(name), position]));
  const tidied = new Map<string, number | null>();
  names.forEach((name, position) => {
    const key = nameKey(tidySpaces(name));
    tidied.set(key, tidied.has(key) ? null : position);
  });
  return (name) => exact.get(nameKey(name)) ?? tidied.get(nameKey(tidySpaces(name))) ?? null;
}

/** In lower case and without accents. A capital within a word starts a new one, as in "OrderDate". */
export function wordsOf(text: string): string[] {
  return (
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .replaceAll('ß', 'ss')
      .match(/[\p{L}\d]+/gu) ?? []
  );
}
