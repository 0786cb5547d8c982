// read-excel-file reads error cells and uncalculated formulas as empty, needs an address on every cell, pads all
// rows to the widest and drops merges. This pass over a sheet's XML makes up for each of those before it runs.
import { columnIndex, columnLetter, type MergedCells } from '../sheet.js';

/** Stands in a cell whose formula was saved without its result. */
export const UNCALCULATED = '#UNCALCULATED!';

const PREFIX = String.raw`(?:\w{1,20}:)?`;
const ROW_OR_CELL = new RegExp(String.raw`<(${PREFIX})(row|c)(?=[\s/>])([^<>]*)>`, 'g');
const FORMULA_WITHOUT_VALUE = new RegExp(
  String.raw`<(${PREFIX})c( r="\w+")([^<>]*)>\s*<\1f\b[^<>]*(?:/>|>[^<]*</\1f>)\s*(<\1v\s*/>\s*|<\1v></\1v>\s*)?(?=</\1c>)`,
  'g',
);
const MERGE = new RegExp(String.raw`<${PREFIX}mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)`, 'g');
const ADDRESS = /\sr\s*=\s*["']([A-Z]*)(\d+)["']/;

export interface PreparedWorksheet {
  readonly xml: string;
  readonly lastRow: number;
  /** The cells of the smallest rectangle from A1 that holds every value. */
  readonly area: number;
  readonly merges: MergedCells[];
}

export function prepareWorksheet(source: string): PreparedWorksheet {
  let [row, column, lastRow, height, width] = [0, -1, 0, 0, 0];
  const pieces: string[] = [];
  let copied = 0;
  for (const { 0: tag, 1: prefix, 2: element, 3: attributes, index } of source.matchAll(ROW_OR_CELL)) {
    const address = ADDRESS.exec(attributes);
    if (element === 'row') [row, column] = [address ? Number(address[2]) : row + 1, -1];
    else if (address) [row, column] = [Number(address[2]), columnIndex(address[1])];
    else column++;
    lastRow = Math.max(lastRow, row);
    if (element === 'row') continue;

    if (!attributes.endsWith('/')) [height, width] = [Math.max(height, row), Math.max(width, column + 1)];
    if (address?.index === 0 && attributes.startsWith(' r="') && !/["']e["']/.test(attributes)) continue;
    const others = attributes.replace(ADDRESS, '').replace(/\st=["']e["']/, ' t="str"');
    pieces.push(source.slice(copied, index), `<${prefix}c r="${columnLetter(column)}${row}"${others}>`);
    copied = index + tag.length;
  }

  const xml = (pieces.join('') + source.slice(copied)).replace(
    FORMULA_WITHOUT_VALUE,
    (cell, prefix: string, address: string, attributes: string, emptyValue?: string) =>
      emptyValue && /["']str["']/.test(attributes)
        ? cell
        : `<${prefix}c${address} t="str"><${prefix}v>${UNCALCULATED}</${prefix}v>`,
  );
  const merges = Array.from(source.matchAll(MERGE), ([, letters, first, last]) => ({
    column: columnIndex(letters),
    firstRow: Number(first) - 1,
    lastRow: Number(last) - 1,
  }));
  return { xml, lastRow, area: height * width, merges };
}
