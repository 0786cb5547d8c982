import type { TextCell } from './cells.js';
import { escapeXml, MAIN_NAMESPACE } from './xml.js';

/** Positions in the lists at the end of this file. */
const [REGULAR, BOLD, LARGE] = [0, 1, 2];
const [NO_FILL, GREY, YELLOW] = [0, 2, 3];

/** Under the text format, `=1+1` and `2027-01` stay as they are even when someone edits the cell. */
const TEXT_FORMAT_ID = 49;
const FIRST_CUSTOM_FORMAT_ID = 164;

interface Look {
  readonly font?: number;
  readonly fill?: number;
  readonly isRight?: boolean;
  readonly wraps?: boolean;
}

const LOOKS: Readonly<Record<TextCell['style'] | 'PLAIN', Look>> = {
  PLAIN: {},
  TITLE: { font: LARGE },
  HEADER: { font: BOLD, fill: GREY, wraps: true },
  NUMBER_HEADER: { font: BOLD, fill: GREY, wraps: true, isRight: true },
  BOLD: { font: BOLD },
  RIGHT: { isRight: true },
  WRAPPED: { wraps: true },
  SENTENCE: { wraps: true },
  NOTICE: { font: BOLD, fill: YELLOW, wraps: true },
};

export function wraps(style: TextCell['style']): boolean {
  return LOOKS[style].wraps ?? false;
}

/** The cell styles of one workbook, numbered as they are first used. */
export class WorkbookStyles {
  private readonly ids = new Map<string, number>();
  private readonly styles = ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'];
  private readonly formats: string[] = [];

  /** Excel shows a long text under the text format as a row of hashes. */
  ofText(style: TextCell['style'] | 'PLAIN', isLong: boolean, isIndented: boolean): number {
    const key = isLong || isIndented ? `${style} ${isLong} ${isIndented}` : style;
    return this.ids.get(key) ?? this.add(key, isLong ? 0 : TEXT_FORMAT_ID, LOOKS[style], isIndented);
  }

  ofNumber(format = 'General', isBold = false): number {
    const key = `${isBold} ${format}`;
    const look = { font: isBold ? BOLD : REGULAR, isRight: true };
    return this.ids.get(key) ?? this.add(key, this.formatId(format), look, false);
  }

  toXml(): string {
    const font = (size: number, weight = ''): string =>
      `<font>${weight}<sz val="${size}"/><name val="Calibri"/><family val="2"/></font>`;
    const solid = (colour: string): string =>
      `<fill><patternFill patternType="solid"><fgColor rgb="FF${colour}"/></patternFill></fill>`;
    const pattern = (type: string): string => `<fill><patternFill patternType="${type}"/></fill>`;
    const border = (bottom: string): string => `<border><left/><right/><top/>${bottom}<diagonal/></border>`;
    const formats = this.formats.map(
      (code, at) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT_ID + at}" formatCode="${escapeXml(code)}"/>`,
    );
    return [
      `<styleSheet xmlns="${MAIN_NAMESPACE}">`,
      list('numFmts', formats),
      list('fonts', [font(11), font(11, '<b/>'), font(14, '<b/>')]),
      // Excel reserves the first two fills.
      list('fills', [pattern('none'), pattern('gray125'), solid('E8EDF2'), solid('FFF2CC')]),
      list('borders', [border('<bottom/>'), border('<bottom style="thin"><color auto="1"/></bottom>')]),
      list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list('cellXfs', this.styles),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      '</styleSheet>',
    ].join('');
  }

  private formatId(format: string): number {
    if (format === 'General') return 0;
    if (!this.formats.includes(format)) this.formats.push(format);
    return FIRST_CUSTOM_FORMAT_ID + this.formats.indexOf(format);
  }

  private add(key: string, formatId: number, look: Look, isIndented: boolean): number {
    const { font = REGULAR, fill = NO_FILL, isRight } = look;
    const alignment = [
      isRight ? ' horizontal="right"' : isIndented ? ' horizontal="left" indent="1"' : '',
      look.wraps ? ' wrapText="1"' : '',
    ].join('');
    const ids = `numFmtId="${formatId}" fontId="${font}" fillId="${fill}" borderId="${fill === GREY ? 1 : 0}"`;
    const applied = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"';
    this.ids.set(key, this.styles.length);
    this.styles.push(`<xf ${ids} xfId="0" ${applied}><alignment${alignment}/></xf>`);
    return this.styles.length - 1;
  }
}

function list(element: string, children: readonly string[]): string {
  return children.length === 0
    ? ''
    : `<${element} count="${children.length}">${children.join('')}</${element}>`;
}
