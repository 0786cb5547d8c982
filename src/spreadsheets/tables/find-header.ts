import { NAMED_ROLES, type ImportOptions } from '../import-options.js';
import { looksLikeCalendar, looksLikePeriod } from '../periods/timelines.js';
import { isBlank, type Cell } from '../sheet.js';
import { parseNumber } from '../values/parse-number.js';
import { isField, matchHeader, RANK, sameHeader, type HeaderMatch } from './match-header.js';

/** How many rows with content may stand above the header. */
const MAX_TITLE_ROWS = 50;
const MAX_COLUMNS = 16_384;
const SURE_SCORE = 6;
const KEYS = new Set(['firm', 'product', 'period', 'year', 'measure']);

export interface Header {
  /** From 0. */
  readonly rowIndex: number;
  readonly score: number;
}

/** The row near the top that names the most roles and periods. A title such as "Company, Acme" loses to it. */
export function findHeader(rows: readonly (readonly Cell[])[], options: ImportOptions): Header | null {
  const top: number[] = [];
  for (let at = 0; at < rows.length && top.length <= MAX_TITLE_ROWS + 1; at++)
    if (!isBlank(rows[at]) && rows[at].length <= MAX_COLUMNS) top.push(at);

  let best: (Header & { width: number }) | null = null;
  for (const [at, rowIndex] of top.entries()) {
    const cells = filled(rows[rowIndex]);
    const { score, mayBeData } = scoreOf(cells, filled(rows[top[at + 1]] ?? []), options);
    // Under a header, a row of numbers is data, even if they could be periods. Under a title, it has a blank corner.
    const hasCorner = best !== null && rows[rowIndex][0] === '' && rows[best.rowIndex][0] !== '';
    const isData: boolean = mayBeData && !hasCorner && best !== null && cells.length <= best.width + 1;
    if (score > (best?.score ?? 0) && !isData) best = { rowIndex, score, width: cells.length };
    // The rows under a sure header are data, though a firm there may be called "Store".
    if (best && best.score >= SURE_SCORE) break;
  }
  return best;
}

function filled(row: readonly Cell[]): string[] {
  return row.filter((cell) => cell !== '').map(String);
}

function scoreOf(
  cells: string[],
  below: string[],
  options: ImportOptions,
): { score: number; mayBeData: boolean } {
  const points = new Map<string, number>();
  const others: string[] = [];
  for (const cell of cells) {
    const named = NAMED_ROLES.find((role) => sameHeader(options.columns?.[role], cell));
    const match: HeaderMatch | null = named ? { role: named, rank: RANK.NAMED } : matchHeader(cell);
    // "Company:" labels a title's field, not a column.
    const isSure = match && match.rank < RANK.LOOSE && !cell.endsWith(':');
    if (match) points.set(match.role, Math.max(points.get(match.role) ?? 0, isSure ? 2 : 1));
    else if (others.length < 20) others.push(cell);
  }
  const numbers = others.filter((cell) => parseNumber(cell) && !looksLikeCalendar(cell)).map(Number);
  const hasKey = [...points.keys()].some((role) => KEYS.has(role));
  // "Store, Demand, 3, 4" may be a row of a firm called Store.
  const mayBeData = hasKey ? numbers.length > 1 && [...points.keys()].some(isField) : numbers.length > 0;
  const isCount =
    numbers.length > 1 && numbers.slice(1).every((each, at) => Math.abs(each - numbers[at]) === 1);
  const isData = !hasKey && numbers.length > 0;
  const fitsBelow = cells.length >= below.length - 1 && below.some((cell) => parseNumber(cell));
  if ((cells.length < 2 && (below.length !== 2 || !looksLikeCalendar(cells[0]))) || (isData && !isCount))
    return { score: 0, mayBeData };

  const ofRoles = isData ? 0 : [...points.values()].reduce((sum, each) => sum + each, 0);
  const ofPeriods = Math.min(others.filter(looksLikePeriod).length, 2) * 0.75;
  return { score: ofRoles + ofPeriods + Number(fitsBelow), mayBeData };
}
