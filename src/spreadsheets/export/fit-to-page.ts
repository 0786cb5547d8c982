import type { Blob } from 'node:buffer';
import type { Stream } from 'node:stream';
import type { Feature } from 'write-excel-file/node';
import { getOrderOfSiblings, insertElementMarkupAccordingToOrderOfSiblings } from 'write-excel-file/utility';
import type { OutputSheet } from './cells.js';

const SHEET_FILE = 'xl/worksheets/sheet{id}.xml';
/** In characters. */
const WIDEST_PORTRAIT = 90;

/** Prints each sheet one page wide, so that no amount lands on another page than its firm's name. */
export function fitToPage(sheets: readonly OutputSheet[]): Feature<Stream | Buffer | Blob> {
  const order = getOrderOfSiblings(SHEET_FILE, 'worksheet') ?? [];
  const transform = (xml: string, _: unknown, { sheetIndex }: { sheetIndex: number }): string => {
    const width = sheets[sheetIndex].widths.reduce((sum, each) => sum + each);
    const orientation = width > WIDEST_PORTRAIT ? 'landscape' : 'portrait';
    return [
      '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
      `<pageSetup orientation="${orientation}" fitToWidth="1" fitToHeight="0"/>`,
    ].reduce(
      (sheet, element) => insertElementMarkupAccordingToOrderOfSiblings(sheet, element, order, 'worksheet'),
      xml,
    );
  };
  return { files: { transform: { [SHEET_FILE]: { transform } } } };
}
