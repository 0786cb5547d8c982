export type ParsedNumber =
  | {
      value: string;
      /** Another locale would take its only separator for a decimal mark, as in 1,234. */
      isAmbiguous: boolean;
    }
  | { fault: string };

const SPACES = /\s/gu;

/** Parses numbers as a locale writes them. What that locale would not write is a fault, never a guess. */
export function numberParser(locale: string): (text: string) => ParsedNumber {
  const format = new Intl.NumberFormat(locale, { useGrouping: 'always' });
  const latin = new Intl.NumberFormat(locale, { useGrouping: 'always', numberingSystem: 'latn' });
  const mark = (of: Intl.NumberFormat, type: string): string =>
    of.formatToParts(1234.5).find((part) => part.type === type)!.value;
  const digits = Array.from({ length: 10 }, (_, digit) => format.format(digit));
  const tidy = (text: string): string => text.replace(SPACES, ' ').replaceAll('’', "'").replaceAll('−', '-');
  const decimal = mark(latin, 'decimal');
  const group = tidy(mark(latin, 'group'));
  const toLatin = (text: string): string =>
    text
      .replace(/\p{Nd}/gu, (digit) => (digits.includes(digit) ? String(digits.indexOf(digit)) : digit))
      .replace('٫', decimal)
      .replaceAll('٬', group);

  function isWhole(text: string): boolean {
    if (/^\d*$/.test(text)) return true;
    const bare = text.replaceAll(group, '');
    return (
      (/^\d+$/.test(bare) && tidy(latin.format(BigInt(bare))) === text) ||
      /^[1-9]\d{0,2}( \d{3})+$/.test(text)
    );
  }

  return (given) => {
    const text = tidy(toLatin(given.replace(/\p{Cf}/gu, '')))
      .trim()
      .replace(/^(-?)\p{Sc} ?| ?\p{Sc}$/u, '$1');
    const [whole, fraction = '', ...rest] = text.replace(/^-/, '').split(decimal);
    if (rest.length > 0 || !isWhole(whole) || !/^\d*$/.test(fraction) || whole + fraction === '') {
      return { fault: `Write a number, such as ${format.format(1234.5)}.` };
    }
    const size = `${BigInt(whole.replace(/\D/g, ''))}.${fraction}`.replace(/\.?0*$/, '');
    return {
      value: text.startsWith('-') && size !== '0' ? `-${size}` : size,
      isAmbiguous: !text.includes(decimal) && /^\d+[.,]\d{3}$/.test(whole),
    };
  };
}
