const LANGUAGES = [
  'en',
  'en-GB',
  'de',
  'de-AT',
  'fr',
  'es',
  'it',
  'pt',
  'nl',
  'sv',
  'da',
  'nb',
  'pl',
  'tr',
  'ru',
];

let monthsByName: Map<string, number> | undefined;

/** The month, from 1, that a full or short name stands for. */
export function monthNamed(name: string): number | undefined {
  monthsByName ??= listNames();
  return monthsByName.get(fold(name));
}

function listNames(): Map<string, number> {
  // Excel's German abbreviation, which Intl lacks.
  const names = new Map([['mrz', 3]]);
  for (const language of LANGUAGES) {
    for (const length of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { month: length, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++)
        names.set(fold(format.format(Date.UTC(2001, month - 1))), month);
    }
  }
  return names;
}

function fold(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase();
}
