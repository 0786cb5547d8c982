import { currencyDecimals } from '../../model/numbers/currency.js';

export interface NumberCell {
  readonly decimal: string;
  /** How a workbook shows it. The cell holds every digit regardless. */
  readonly format?: string;
  /** Where a workbook's numbers are too coarse for it, it is written as text. */
  readonly mustBeExact?: boolean;
}

export interface TextCell {
  readonly text: string;
  readonly style: 'TITLE' | 'HEADER' | 'NUMBER_HEADER' | 'WRAPPED' | 'SENTENCE';
}

/** A bare string is always text, whatever it looks like. */
export type OutputCell = string | null | NumberCell | TextCell;

export interface OutputSheet {
  readonly name: string;
  /** In characters. */
  readonly widths: readonly number[];
  readonly rows: readonly (readonly OutputCell[])[];
  /** Whether the first row stays in view. */
  readonly hasHeader?: boolean;
}

export const title = (text: string): TextCell => ({ text, style: 'TITLE' });
export const header = (text: string): TextCell => ({ text, style: 'HEADER' });
export const numberHeader = (text: string): TextCell => ({ text, style: 'NUMBER_HEADER' });

/** Wraps within its cell, from the top. */
export const wrapped = (text: string): TextCell => ({ text, style: 'WRAPPED' });

/** Wraps over the rest of its row. */
export const sentence = (text: string): TextCell => ({ text, style: 'SENTENCE' });

export const plainNumber = (value: string | number): NumberCell => ({ decimal: String(value) });
export const percentage = (decimal: string | null): NumberCell | null =>
  decimal === null ? null : { decimal, format: '0.0%' };

export function moneyIn(currency: string | null): (decimal: string | null) => NumberCell | null {
  const format = `#,##0.${'0'.repeat(currencyDecimals(currency))}`.replace(/\.$/, '');
  return (decimal) => (decimal === null ? null : { decimal, format });
}

/** A column's width for names of any length, within reason. */
export function widthFor(names: readonly string[], least = 12): number {
  return Math.min(
    50,
    names.reduce((most, name) => Math.max(most, name.length + 2), least),
  );
}
