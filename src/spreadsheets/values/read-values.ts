import { parseInputValue } from '../../model/numbers/input-value.js';
import { describePlace, quote, type Findings } from '../findings.js';
import type { DecimalSeparator, ImportOptions } from '../import-options.js';
import type { Cell } from '../sheet.js';
import { placeOf, type Entry } from '../tables/table.js';
import { errorCellFault } from './error-cell.js';
import { readNumber, type NumberReading } from './read-number.js';

/** Stands in for a refused cell, so that it is not reported again as empty. */
const REFUSED = '0';

/** Gives one file's entries their values. The file's plain numbers, such as 0,5, tell what its 1,234 means. */
export function readValues(entries: readonly Entry[], options: ImportOptions, findings: Findings): void {
  const readings = new Map<Cell, NumberReading | null>();
  const witnesses: Partial<Record<DecimalSeparator, Entry>> = {};
  for (const entry of entries) {
    if (entry.cell === '' || readings.has(entry.cell)) continue;
    const reading = readNumber(entry.cell);
    readings.set(entry.cell, reading);
    if (reading?.COMMA === null) witnesses.POINT ??= entry;
    if (reading?.POINT === null) witnesses.COMMA ??= entry;
  }

  const { POINT, COMMA } = witnesses;
  const shown = POINT && COMMA ? null : POINT ? 'POINT' : COMMA ? 'COMMA' : null;
  if (POINT && COMMA && !options.decimalSeparator) {
    const other = `${quote(POINT.cell)} (${describePlace(placeOf(POINT))})`;
    findings.warn(
      `${quote(COMMA.cell)} is read with a decimal comma, but ${other} with a decimal point.`,
      placeOf(COMMA),
    );
  }

  for (const entry of entries) {
    if (entry.cell === '') continue;
    // Where commas part the cells and no number has a decimal comma, a point is a decimal point.
    const isPlainCsv = entry.table.sheet.delimiter === ',' && !COMMA && !String(entry.cell).includes(',');
    const outcome = interpret(
      entry.cell,
      readings.get(entry.cell),
      options,
      shown ?? (isPlainCsv ? 'POINT' : null),
    );
    entry.value = 'value' in outcome ? outcome.value : REFUSED;
    if ('fault' in outcome) {
      findings.fault(placeOf(entry), outcome.fault, outcome.isOverLimit ? 'LIMIT_EXCEEDED' : 'INVALID');
    }
  }
}

function interpret(
  cell: Cell,
  reading: NumberReading | null | undefined,
  { decimalSeparator: stated }: ImportOptions,
  shown: DecimalSeparator | null,
): ReturnType<typeof parseInputValue> {
  if (!reading) {
    return {
      fault:
        errorCellFault(String(cell)) ??
        `${quote(cell)} is not a number. Write one such as 12.5, or 0 for none.`,
    };
  }
  const { POINT, COMMA } = reading;
  const separator = stated ?? shown;
  const text = separator
    ? reading[separator]
    : POINT === COMMA || COMMA === null
      ? POINT
      : POINT === null
        ? COMMA
        : null;
  if (text !== null) return parseInputValue(text);
  return {
    fault: separator
      ? `${quote(cell)} is not a number with a decimal ${separator.toLowerCase()}. Mend it, or change the decimal separator option.`
      : `${quote(cell)} could be ${POINT} or ${COMMA}. Set the decimal separator option: POINT for the first, COMMA for the second.`,
  };
}
