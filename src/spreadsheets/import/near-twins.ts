import { distance } from 'fastest-levenshtein';
import { quote, type Findings } from '../findings.js';
import { wordsOf } from '../loose-names.js';

const LEGAL_FORM = /^(?:ltd|limited|inc|llc|plc|co|corp|gmbh|ag|sa|sarl|srl|spa|bv|nv|lda)$/;
const SHORTEST_MISSPELT = 5;
const SHORTEST_TWICE_MISSPELT = 12;

interface Spelling {
  readonly name: string;
  readonly words: readonly string[];
  readonly letters: string;
}

/** Warns of names so alike that one is probably the other, misspelt. */
export function warnOfTwins(names: readonly string[], noun: 'firm' | 'product', findings: Findings): void {
  // Names with different numbers, such as "Store 11" and "Store 12", are never twins.
  const byNumbers = new Map<string, Spelling[]>();
  for (const name of names) {
    const words = wordsOf(name.toLowerCase()).filter((word, at) => at === 0 || !LEGAL_FORM.test(word));
    const spelling = { name, words, letters: words.join('') || name };
    const numbers = name.match(/\d+/g)?.join() ?? '';
    const earlier = byNumbers.get(numbers) ?? [];
    const twin = earlier.find((other) => areTwins(spelling, other));
    if (twin)
      findings.warn(
        `${quote(twin.name)} and ${quote(name)} are read as two ${noun}s. If they are one, spell them alike.`,
      );
    earlier.push(spelling);
    byNumbers.set(numbers, earlier);
  }
}

function areTwins(one: Spelling, other: Spelling): boolean {
  if (one.letters === other.letters) return true;
  const lengths = [one.letters.length, other.letters.length];
  if (Math.min(...lengths) < SHORTEST_MISSPELT - 1 || Math.abs(lengths[0] - lengths[1]) > 2) return false;
  const edits = distance(one.letters, other.letters);
  if (edits > 2 || Math.max(...lengths) < SHORTEST_MISSPELT) return false;
  // "Store A" and "Store B" differ in a word too short to be misspelt, and codes differ by design.
  const changed = [one, other].flatMap(({ words }, at) =>
    words.filter((word) => ![other, one][at].words.includes(word)),
  );
  if (changed.every((word) => word.length <= 2 || /\d/.test(word))) return false;
  const sorted = ({ letters }: Spelling): string => [...letters].sort().join('');
  const isDoubleSlip =
    Math.min(...lengths) >= SHORTEST_TWICE_MISSPELT && new Set(changed.map((word) => word[0])).size === 1;
  return edits === 1 || sorted(one) === sorted(other) || isDoubleSlip;
}
