import type { ImportOptions } from '../import-options.js';
import { looksLikePeriod } from '../periods/read-timeline.js';
import { isBlank, type Cell } from '../sheet.js';
import { LOOSE_RANK, matchHeader } from './match-header.js';

/** How many rows with content may stand above the header. */
const MAX_TITLE_ROWS = 50;
const MAX_COLUMNS = 16_384;

export interface Header {
  /** From 0. */
  readonly rowIndex: number;
  readonly score: number;
}

/** The row near the top that names a firm column and the most others. A title such as "Company, Acme" loses to it. */
export function findHeader(rows: readonly (readonly Cell[])[], options: ImportOptions): Header | null {
  let best: Header | null = null;
  for (let rowIndex = 0, seen = 0; rowIndex < rows.length && seen <= MAX_TITLE_ROWS; rowIndex++) {
    if (isBlank(rows[rowIndex])) continue;
    seen++;
    const score = scoreOf(rows[rowIndex], options);
    if (score > (best?.score ?? 0)) best = { rowIndex, score };
    // The rows under a sure header are data, though a firm there may be called "Store".
    if (score >= 6 && best?.rowIndex === rowIndex) break;
  }
  return best;
}

function scoreOf(row: readonly Cell[], options: ImportOptions): number {
  if (row.length > MAX_COLUMNS) return 0;
  const points = new Map<string, number>();
  const others: string[] = [];
  for (const cell of row) {
    // "Company:" labels a title's field, not a column.
    const match = matchHeader(cell, options);
    const isSure = match && match.rank < LOOSE_RANK && !String(cell).endsWith(':');
    if (match) points.set(match.role, Math.max(points.get(match.role) ?? 0, isSure ? 2 : 1));
    else if (cell !== '') others.push(String(cell));
  }
  if (!points.has('firm') || points.size + others.length < 2) return 0;
  const periods = others.slice(0, 20).filter(looksLikePeriod).length;
  return [...points.values()].reduce((sum, each) => sum + each) + Math.min(periods, 2) * 0.75;
}
