// The API does not record what a copy was made from, so a what-if is known by its names.

const PREFIX = 'What if ';
/** Each of two parts, within the 200 characters that a name may have. */
const LONGEST_PART = 90;

const shortened = (text: string): string => {
  const letters = [...text];
  while (letters.join('').length > LONGEST_PART) letters.pop();
  return letters.length < [...text].length ? `${letters.join('')}…` : text;
};

export const whatIfName = (question: string): string => `${PREFIX}${shortened(question)}?`;

export const copyName = (scenarioName: string, question: string): string =>
  `${shortened(scenarioName)} (what if ${shortened(question)})`;

export const isCopyOf = (copy: string, scenarioName: string): boolean =>
  copy.startsWith(`${shortened(scenarioName)} (what if `);

export const isWhatIf = ({ name, isHidden }: { name: string; isHidden: boolean }): boolean =>
  isHidden && name.startsWith(PREFIX);
