import { UNCALCULATED } from '../sheet.js';

/** Excel's errors in English and in the languages that translate them, and a column too narrow to show a number. */
const ERROR = /^#(?:N\/[ADB]|NV|N\.A\.|I\/T|¡?[\p{Lu}/0_]{3,}[!?]|##+)$/u;

/** Why the cell cannot be read, where it holds a spreadsheet's error. */
export function errorCellFault(text: string): string | null {
  if (text === UNCALCULATED) {
    return 'The formula has no stored result. Open the workbook in a spreadsheet program and save it again.';
  }
  return ERROR.test(text)
    ? `The cell holds the error ${text.slice(0, 20)}. Mend its formula, or type the value.`
    : null;
}
