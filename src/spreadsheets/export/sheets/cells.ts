// What the writers of CSV and xlsx take: sheets of rows of cells.
import stringWidth from 'string-width';
import { currencyDecimals } from '../../../model/numbers/currency.js';

export interface NumberCell {
  readonly decimal: string;
  /** How a workbook shows it. The cell holds every digit regardless. */
  readonly format?: string;
  /** Where a workbook's numbers are too coarse for it, it is written as text. */
  readonly mustBeExact?: boolean;
  readonly isBold?: boolean;
}

export interface TextCell {
  readonly text: string;
  readonly style: 'TITLE' | 'HEADER' | 'NUMBER_HEADER' | 'BOLD' | 'RIGHT' | 'WRAPPED' | 'SENTENCE' | 'NOTICE';
}

/** Only for workbooks. It is stored without a result, so the program that opens it must work it out. */
export interface FormulaCell {
  /** Without its equals sign. Never made from a user's text. */
  readonly formula: string;
  readonly format?: string;
  readonly isBold?: boolean;
}

/** A bare string is always text, whatever it looks like. */
export type OutputCell = string | null | NumberCell | TextCell | FormulaCell;
export type OutputRow = readonly OutputCell[];

export interface OutputSheet {
  readonly name: string;
  /** In characters. */
  readonly widths: readonly number[];
  /** Read once, so a large sheet can come from a generator. */
  readonly rows: Iterable<OutputRow>;
  /** Whether the first row stays in view, and is repeated on each printed page. */
  readonly hasHeader?: boolean;
}

export const title = (text: string): TextCell => ({ text, style: 'TITLE' });
export const header = (text: string): TextCell => ({ text, style: 'HEADER' });
export const numberHeader = (text: string): TextCell => ({ text, style: 'NUMBER_HEADER' });
export const bold = (text: string): TextCell => ({ text, style: 'BOLD' });

/** Text in a column of numbers. */
export const right = (text: string): TextCell => ({ text, style: 'RIGHT' });

/** Wraps within its cell. */
export const wrapped = (text: string): TextCell => ({ text, style: 'WRAPPED' });

/** Wraps over the rest of its row. */
export const sentence = (text: string): TextCell => ({ text, style: 'SENTENCE' });

/** A sentence that must not be overlooked. */
export const notice = (text: string): TextCell => ({ text, style: 'NOTICE' });

export const plainNumber = (value: string | number): NumberCell => ({ decimal: String(value) });
export const exactNumber = (decimal: string | null): NumberCell | null =>
  decimal === null ? null : { decimal, mustBeExact: true };
export const quantity = (decimal: string | null): NumberCell | null => {
  if (decimal === null) return null;
  // One format for any number of decimals would leave a point after a whole number.
  return { decimal, format: decimal.includes('.') ? '#,##0.0#####' : '#,##0' };
};
export const unitPrice = (decimal: string | null): NumberCell | null =>
  decimal === null ? null : { decimal, format: '#,##0.00####' };
export const percentage = (decimal: string | null): NumberCell | null =>
  decimal === null ? null : { decimal, format: '0.0%' };

export function moneyFormat(currency: string | null): string {
  return `#,##0.${'0'.repeat(currencyDecimals(currency))}`.replace(/\.$/, '');
}

export function moneyIn(currency: string | null): (decimal: string | null) => NumberCell | null {
  const format = moneyFormat(currency);
  return (decimal) => (decimal === null ? null : { decimal, format });
}

/** A column's width for names of any length, within reason. */
export function widthFor(names: readonly string[], least = 12): number {
  return Math.min(
    50,
    names.reduce((most, name) => Math.max(most, Math.ceil(1.1 * stringWidth(name)) + 3), least),
  );
}
