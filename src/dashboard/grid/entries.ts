import type { Reading } from '../format/read-number.js';

/** What was put in a cell and is not saved yet: a decimal, or the text that could not be taken for one. */
export type Entry = { value: string } | { text: string; fault: string };

type ReadNumber = (text: string) => Reading;

export function readEntry(text: string, read: ReadNumber): Entry {
  const reading = read(text);
  if ('fault' in reading) return { text, fault: reading.fault };
  if (reading.value.startsWith('-')) return { text, fault: 'Demand and costs are zero or more.' };
  return { value: reading.value };
}

/** Splits what a spreadsheet puts on the clipboard. */
export function splitBlock(clipboard: string): string[][] {
  return clipboard
    .replace(/(\r\n?|\n)$/, '')
    .split(/\r\n?|\n/)
    .map((line) => line.split('\t').map((cell) => cell.trim()));
}

/** Reads cells that were entered together. A blank one is null. The note says how a doubtful number was taken. */
export function readBlock(
  block: string[][],
  read: ReadNumber,
): { entries: (Entry | null)[][]; note: string } {
  const texts = block.flat();
  const isAmbiguous = (text: string): boolean => {
    const reading = read(text);
    return 'value' in reading && reading.isAmbiguous;
  };
  // One number in another convention puts the doubtful ones beside it in question too.
  const foreign = texts.find((text) => /^[\d.,]*\d[.,]\d+$/.test(text) && 'fault' in read(text));
  const doubtful = texts.find(isAmbiguous);

  const entries = block.map((row) =>
    row.map((text): Entry | null => {
      if (text === '') return null;
      if (foreign && isAmbiguous(text)) {
        return { text, fault: `Beside “${foreign}”, this could be a decimal or thousands. Type it again.` };
      }
      return readEntry(text, read);
    }),
  );
  return {
    entries,
    note: doubtful && !foreign ? `“${doubtful}” was read as ${doubtful.replace(/[^\d]/g, '')}.` : '',
  };
}
