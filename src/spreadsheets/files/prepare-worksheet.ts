// read-excel-file reads error cells and uncalculated formulas as empty, needs an address on every cell, pads all
// rows to the widest and drops merges. It also copies all earlier rows as it goes, in a recursion that overflows
// on a long sheet or a busy machine. This pass over a sheet's XML makes up for each of those before it runs.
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
const DATA_START = new RegExp(String.raw`<(${PREFIX})sheetData(?:\s[^<>]*)?(?<!/)>`);

const SLICE_CHARACTERS = 1_000_000;

/** Some of a sheet's rows as a sheet of their own, numbered from 1. */
export interface Slice {
  readonly xml: Buffer;
  readonly rowsBefore: number;
}

export interface PreparedWorksheet {
  /** At least one. */
  readonly slices: Slice[];
  readonly lastRow: number;
  /** The cells of the smallest rectangle from A1 that holds every value. */
  readonly area: number;
  readonly merges: MergedCells[];
}

export function prepareWorksheet(source: string): PreparedWorksheet {
  const data = sheetData(source);
  const slices: Slice[] = [];
  let [row, column, height, width] = [0, -1, 0, 0];
  let [rowsBefore, sliceStart, copied, xml] = [0, 0, 0, ''];
  const replace = (index: number, length: number, replacement: string): void => {
    xml += data.slice(copied, index) + replacement;
    copied = index + length;
  };
  const endSlice = (index: number): void => {
    replace(index, 0, '');
    slices.push({
      xml: Buffer.from(`<worksheet><sheetData>${markUncalculated(xml)}</sheetData></worksheet>`),
      rowsBefore,
    });
    [rowsBefore, sliceStart, xml] = [row, index, ''];
  };

  for (const { 0: tag, 1: prefix, 2: element, 3: attributes, index } of data.matchAll(ROW_OR_CELL)) {
    const address = ADDRESS.exec(attributes);
    const isEmpty = attributes.endsWith('/');
    if (element === 'row') {
      if (index - sliceStart > SLICE_CHARACTERS) endSlice(index);
      const number = address ? Number(address[2]) : row + 1;
      if (number <= row) throw new Error('The rows are out of order.');
      [row, column] = [number, -1];
      replace(index, tag.length, `<${prefix}row r="${row - rowsBefore}"${isEmpty ? '/' : ''}>`);
      continue;
    }
    column = address ? columnIndex(address[1]) : column + 1;
    if (!isEmpty) [height, width] = [row, Math.max(width, column + 1)];
    if (address?.index === 0 && attributes.startsWith(' r="') && !/["']e["']/.test(attributes)) continue;
    const others = attributes.replace(ADDRESS, '').replace(/\st=["']e["']/, ' t="str"');
    replace(index, tag.length, `<${prefix}c r="${columnLetter(column)}${address?.[2] ?? row}"${others}>`);
  }
  endSlice(data.length);

  const merges = Array.from(source.matchAll(MERGE), ([, letters, first, last]) => ({
    column: columnIndex(letters),
    firstRow: Number(first) - 1,
    lastRow: Number(last) - 1,
  }));
  return { slices, lastRow: row, area: height * width, merges };
}

/** The XML of the rows. A sheet that holds only a chart has none. */
function sheetData(source: string): string {
  const start = DATA_START.exec(source);
  if (!start) return '';
  const end = source.lastIndexOf(`</${start[1]}sheetData`);
  if (end < 0) throw new Error('The sheet is cut short.');
  return source.slice(start.index + start[0].length, end);
}

function markUncalculated(xml: string): string {
  return xml.replace(
    FORMULA_WITHOUT_VALUE,
    (cell, prefix: string, address: string, attributes: string, emptyValue?: string) =>
      emptyValue && /["']str["']/.test(attributes)
        ? cell
        : `<${prefix}c${address} t="str"><${prefix}v>${UNCALCULATED}</${prefix}v>`,
  );
}
