// Reads SpreadsheetML (ECMA-376) as a stream. The libraries for it hold a whole sheet as objects, which takes
// gigabytes for a large scenario.
import { posix } from 'node:path';
import { UNCALCULATED } from '../sheet.js';
import { isTrue, type Archive, type Attributes } from './archive.js';
import { unescapeCellText } from './escaped-text.js';
import { appendText, type Grid, type Workbook } from './grid.js';
import {
  kindOfBuiltInFormat,
  kindOfFormat,
  numberReader,
  parseIsoDate,
  type NumberKind,
  type NumberReader,
} from './number-formats.js';

/** Far more sheets, relationships or styles than Excel allows. */
const MAX_LISTED = 500_000;
const MERGED_RANGE = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/;

/** What the cells of every sheet refer to. */
interface Shared {
  readonly workbook: Workbook;
  readonly strings: readonly string[];
  /** By style. */
  readonly kinds: readonly NumberKind[];
  readonly readNumber: NumberReader;
}

export async function readXlsx(archive: Archive, workbook: Workbook): Promise<void> {
  const relations = await listElements(archive, 'xl/_rels/workbook.xml.rels', ['Relationship']);
  const pathOf = ({ Target = '' }: Attributes): string => posix.resolve('/xl', Target).slice(1);
  const paths = new Map(relations.map(({ attributes }) => [attributes.Id, pathOf(attributes)]));
  const partOfType = (type: string): string | null => {
    const relation = relations.find(({ attributes }) => attributes.Type?.endsWith(`/${type}`));
    const path = relation ? pathOf(relation.attributes) : `xl/${type}.xml`;
    return archive.has(path) ? path : null;
  };

  const listed = await listElements(archive, 'xl/workbook.xml', ['workbookPr', 'sheet']);
  const [stringsPath, stylesPath] = [partOfType('sharedStrings'), partOfType('styles')];
  const shared: Shared = {
    workbook,
    strings: stringsPath ? await readStrings(archive, stringsPath, workbook) : [],
    kinds: stylesPath ? await readNumberKinds(archive, stylesPath) : [],
    readNumber: numberReader(listed.some(({ attributes }) => isTrue(attributes.date1904))),
  };
  for (const { element, attributes } of listed) {
    if (element !== 'sheet') continue;
    const id = Object.entries(attributes).find(([name]) => /(?:^|:)id$/.test(name))?.[1];
    const grid = workbook.addSheet(attributes.name ?? '', /hidden/i.test(attributes.state ?? ''));
    await readSheet(archive, paths.get(id) ?? '', grid, shared);
  }
}

async function listElements(
  archive: Archive,
  path: string,
  wanted: readonly string[],
): Promise<{ element: string; attributes: Attributes }[]> {
  const found: { element: string; attributes: Attributes }[] = [];
  await archive.parse(path, {
    open(element, attributes) {
      if (wanted.includes(element) && found.push({ element, attributes }) > MAX_LISTED)
        throw new Error(`${path} lists too much.`);
    },
  });
  return found;
}

async function readNumberKinds(archive: Archive, path: string): Promise<NumberKind[]> {
  const custom = new Map<number, NumberKind>();
  const kinds: NumberKind[] = [];
  // Named styles and conditional formats use the same elements as the cells' styles, in lists of their own.
  const lists = ['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'];
  let list = '';
  for (const { element, attributes } of await listElements(archive, path, [...lists, 'numFmt', 'xf'])) {
    const id = Number(attributes.numFmtId);
    if (lists.includes(element)) list = element;
    else if (list === 'numFmts') custom.set(id, kindOfFormat(attributes.formatCode ?? ''));
    else if (list === 'cellXfs') kinds.push(custom.get(id) ?? kindOfBuiltInFormat(id));
  }
  return kinds;
}

/** Gathers the text of a value or of a string's runs, leaving out the reading aids of Japanese text. */
class TextCollector {
  private collected = '';
  private isInText = false;
  private isInReadingAid = false;

  open(element: string): void {
    if (element === 'v' || element === 't') this.isInText = !this.isInReadingAid;
    else if (element === 'rPh') this.isInReadingAid = true;
  }

  readonly add = (text: string): void => {
    if (this.isInText) this.collected = appendText(this.collected, text);
  };

  close(element: string): void {
    this.isInText = false;
    if (element === 'rPh') this.isInReadingAid = false;
  }

  take(): string {
    const { collected } = this;
    this.collected = '';
    return collected;
  }
}

function tidy(text: string, workbook: Workbook): string {
  return workbook.text(unescapeCellText(text).trim());
}

async function readStrings(archive: Archive, path: string, workbook: Workbook): Promise<string[]> {
  const strings: string[] = [];
  const collector = new TextCollector();
  await archive.parse(path, {
    open: (element) => collector.open(element),
    text: collector.add,
    close(element) {
      collector.close(element);
      if (element === 'si' && strings.push(tidy(collector.take(), workbook)) > 2 ** 24)
        throw new Error('There are too many strings.');
    },
  });
  return strings;
}

async function readSheet(archive: Archive, path: string, grid: Grid, shared: Shared): Promise<void> {
  const collector = new TextCollector();
  // Addresses are optional: a row or cell without one follows the one before.
  let [row, column] = [-1, -1];
  let [isInData, isRowHidden, hasFormula, hasValue] = [false, false, false, false];
  let cell: Attributes = {};

  const endCell = (): void => {
    const text = collector.take();
    const type = cell.t ?? 'n';
    if (text === '') {
      // A formula's result can be the empty text.
      if (hasFormula && !(hasValue && type === 'str')) grid.set(row, column, UNCALCULATED);
    } else if (type === 'n') {
      grid.set(row, column, shared.readNumber(Number(text), shared.kinds[Number(cell.s ?? 0)] ?? 'PLAIN'));
    } else grid.set(row, column, textOf(type, text, shared));
  };

  await archive.parse(path, {
    open(element, attributes) {
      if (!isInData) {
        if (element === 'sheetData') isInData = true;
        else if (element === 'mergeCell') addMerge(grid, attributes.ref ?? '');
      } else if (element === 'c') {
        cell = attributes;
        column = attributes.r === undefined ? column + 1 : columnOf(attributes.r);
        hasFormula = hasValue = false;
      } else if (element === 'row') {
        const next = attributes.r === undefined ? row + 1 : Number(attributes.r) - 1;
        if (!(Number.isInteger(next) && next > row)) throw new Error('The rows are out of order.');
        [row, column, isRowHidden] = [next, -1, isTrue(attributes.hidden)];
      } else if (element === 'f') hasFormula = true;
      else {
        hasValue = true;
        collector.open(element);
      }
    },
    text: collector.add,
    close(element) {
      if (!isInData) return;
      if (element === 'c') endCell();
      else if (element === 'row' && isRowHidden) grid.hide(row);
      else if (element === 'sheetData') isInData = false;
      else collector.close(element);
    },
  });
}

function textOf(type: string, text: string, { strings, workbook }: Shared): string {
  if (type === 'b') return isTrue(text) ? 'TRUE' : 'FALSE';
  if (type === 'd') return workbook.text(parseIsoDate(text));
  if (type !== 's') return tidy(text, workbook);
  const string = strings[Number(text)] as string | undefined;
  if (string === undefined) throw new Error('A cell refers to a string that is missing.');
  return string;
}

/** The column of an address such as AB12, from 0. */
function columnOf(address: string): number {
  let number = 0;
  for (let at = 0, code; (code = address.charCodeAt(at)) >= 65; at++) number = number * 26 + (code & 31);
  return number - 1;
}

function addMerge(grid: Grid, range: string): void {
  const [, letters, first, last] = MERGED_RANGE.exec(range) ?? [];
  if (letters)
    grid.merge({ column: columnOf(letters), firstRow: Number(first) - 1, lastRow: Number(last) - 1 });
}
