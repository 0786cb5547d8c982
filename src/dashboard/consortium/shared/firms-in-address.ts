// Whole ids would make the address of a large coalition longer than a server reads, so it holds their ends.
import type { Member } from './consortium.js';

const FEWEST_LETTERS = 6;

export function writeFirms(firmIds: readonly string[], members: readonly Member[]): string {
  let length = FEWEST_LETTERS;
  while (new Set(members.map(({ firmId }) => firmId.slice(-length))).size < members.length) length++;
  return firmIds.map((firmId) => firmId.slice(-length)).join('.');
}

export function readFirms(text: string | null, members: readonly Member[]): string[] {
  const ends = (text ?? '').split('.');
  const named = new Set(ends);
  return members.map(({ firmId }) => firmId).filter((firmId) => named.has(firmId.slice(-ends[0].length)));
}
