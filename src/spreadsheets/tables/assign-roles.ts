// The one step that decides what each column is. Each column comes with a claim, from its header and its cells;
// here the claims are weighed against each other, and against the shapes that a table can have.
import { describeColumn } from '../findings.js';
import { COSTS, TIER_PARTS, type Across, type Field, type ImportOptions } from '../import-options.js';
import { wordsOf } from '../loose-names.js';
import { unitNamedIn } from '../periods/durations.js';
import { looksLikeCalendar, looksLikePeriod } from '../periods/timelines.js';
import type { Cell, Sheet } from '../sheet.js';
import { chooseColumn, countDistinct } from './choose-column.js';
import { holdsMeasures, topRows, type DescribedColumn } from './describe-columns.js';
import { isField, matchHeader, RANK } from './match-header.js';
import { periodColumns } from './period-columns.js';
import { LINE_WORD, START_COLUMN, STATISTIC_WORD, type HeaderRole } from './vocabulary.js';

export type Roles = Partial<Record<HeaderRole, DescribedColumn>>;

export interface Assignment {
  readonly roles: Roles;
  readonly across: Across | null;
  /** The columns that periods, firms or products head. */
  readonly series: readonly DescribedColumn[];
  readonly isExport: boolean;
  /** Columns that claim one role, where nothing settles which has it. */
  readonly tie: { readonly column: DescribedColumn; readonly problem: string } | null;
}

export interface Surroundings {
  readonly options: ImportOptions;
  /** What the name of the sheet or file says that its numbers are. */
  readonly named: Field | null;
  /** In an update, whether a name is one of the scenario's firms and none of its products. */
  readonly isFirm?: (name: string) => boolean;
}

export function assignRoles(
  sheet: Sheet,
  headerIndex: number,
  columns: readonly DescribedColumn[],
  { options, named, isFirm }: Surroundings,
): Assignment {
  const exported = exportedPeriods(columns);
  for (const column of exported) column.claim = null;
  const open = columns.filter((column) => !column.isIgnored && !exported.includes(column));
  const claims = new Claims(open);
  const isExport = exported.length > 0 || claims.has('periodOrder');
  const spare = (): DescribedColumn[] =>
    open.filter(({ claim }) => !claim || (claim.rank > RANK.WEAK && claim.role !== 'measure'));
  const headedByPeriods = (): DescribedColumn[] => periodColumns(sheet, headerIndex, spare(), options);
  const rows = topRows(sheet, headerIndex);

  if (!isExport) {
    findMeasures(claims);
    findTiers(claims, named);
    const isWide =
      options.across === 'PERIODS' ||
      (!options.across && headedByPeriods().some(({ header }) => looksLikePeriod(header)));
    findPeriods(claims, rows, isWide, headedByPeriods(), named);
    findNames(claims, rows, isWide, isFirm);
  }
  const byName = claims.has('period') ? namesAcross(claims, rows, options) : null;
  for (const column of byName?.series ?? []) column.claim = null;

  const { roles, tie } = settle(claims, sheet.rows.slice(headerIndex + 1));
  if (exported.length > 0) return { roles, tie, isExport, across: 'PERIODS', series: exported };
  if (byName) return { roles, tie, isExport, ...byName };

  const taken = new Set(Object.values(roles));
  const series = roles.period || roles.demand ? [] : headedByPeriods().filter((column) => !taken.has(column));
  const start = roles.measure && series.length > 0 && open.findLast(({ index }) => index < series[0].index);
  if (start && START_COLUMN.test(start.header) && !taken.has(start)) series.unshift(start);
  const hasFields = Object.keys(roles).some((role) => isField(role) && role !== 'unit');
  // Periods may have any names, such as "Launch", where something else says what their numbers are.
  const isNamed =
    !hasFields && !roles.value && (roles.measure ?? named) && (roles.firm ?? roles.product ?? roles.measure);
  const isWide =
    isNamed || options.across === 'PERIODS' || series.some(({ header }) => looksLikePeriod(header));
  return {
    roles,
    tie,
    isExport,
    across: isWide && series.length > 0 ? 'PERIODS' : null,
    series: isWide ? series : [],
  };
}

class Claims {
  constructor(readonly columns: readonly DescribedColumn[]) {}

  /** The surest first. */
  to(role: HeaderRole): DescribedColumn[] {
    return this.columns.filter(({ claim }) => claim?.role === role).sort((a, b) => rankOf(a) - rankOf(b));
  }

  has(role: HeaderRole, rank = Infinity): boolean {
    return this.to(role).some((column) => rankOf(column) <= rank);
  }

  /** Withdraws the claims to a role that are less sure than `rank`. */
  drop(role: HeaderRole, rank: number = RANK.NAMED): void {
    for (const column of this.to(role)) if (rankOf(column) > rank) column.claim = null;
  }
}

function rankOf({ claim }: DescribedColumn): number {
  return claim?.rank ?? Infinity;
}

function grant(column: DescribedColumn | undefined, role: HeaderRole, rank: number = RANK.BY_CONTENTS): void {
  if (column) column.claim = { role, rank };
}

/** A wide export's periods follow these three columns, and may be called anything. */
function exportedPeriods(columns: readonly DescribedColumn[]): DescribedColumn[] {
  const at = columns.findIndex(({ header }) => header === 'backlog_rule');
  const isExport = at >= 0 && columns[at + 1]?.header === 'currency' && columns[at + 2]?.header === 'measure';
  return isExport ? columns.slice(at + 3).filter(({ header, isIgnored }) => header !== '' && !isIgnored) : [];
}

/** A column whose cells name measures holds measures, even under "Item" or "Week". */
function findMeasures(claims: Claims): void {
  if (claims.has('demand', RANK.WEAK)) return claims.drop('measure');
  if (!claims.has('measure')) {
    const mayHold = (column: DescribedColumn): boolean =>
      column.contents === 'TEXT' && rankOf(column) > RANK.NAMED && column.claim?.role !== 'unit';
    grant(
      claims.columns.find((column) => mayHold(column) && holdsMeasures(column)),
      'measure',
    );
  }
  if (claims.has('measure') && claims.has('value')) claims.drop('demand');
}

/** A discount is a tier's only beside the volume from which it holds. On an order line it is passed over. */
function findTiers(claims: Claims, named: Field | null): void {
  const hasDiscount = claims.has('percentOff') || claims.has('amountOff');
  if (hasDiscount && !claims.has('fromVolume') && (!claims.has('period') || named === 'volumeTiers'))
    grant(
      claims.to('demand').find((column) => rankOf(column) > RANK.OWN),
      'fromVolume',
    );
  const isOrders = claims.has('demand') && claims.has('period') && !claims.has('fromVolume', RANK.OWN);
  if (!hasDiscount || !claims.has('fromVolume') || isOrders) for (const part of TIER_PARTS) claims.drop(part);
}

function findPeriods(
  claims: Claims,
  rows: Cell[][],
  isWide: boolean,
  headed: DescribedColumn[],
  named: Field | null,
): void {
  const hasQuantity = claims.has('demand') || claims.has('value') || claims.has('openOrders');
  const [measure] = claims.to('measure');
  const [period] = claims.to('period');
  // After a column of measures, "Season" or "Day" is itself a period.
  if (measure && period && !hasQuantity && period.index > measure.index && period.contents === 'NUMBERS')
    if (!COSTS.some((cost) => claims.has(cost))) claims.drop('period');

  // A date in a price list, or beside columns of periods, is a remark. Numbered stores may head columns, though.
  const hasOwner = claims.has('firm', RANK.WEAK) || claims.has('product', RANK.WEAK);
  const isList = !hasQuantity && claims.columns.some(({ claim }) => isField(claim?.role));
  const hasCalendar = headed.some(({ header }) => looksLikeCalendar(header));
  if (isWide && !claims.has('demand', RANK.WEAK) ? hasOwner || hasCalendar : isList && hasOwner)
    claims.drop('period', RANK.LOOSE);

  if (!claims.has('period') && !isWide) {
    const blank = firstBlank(claims);
    // Beside firms or products, a count of the rows is only their index. In a list of costs, numbers name firms.
    const isIndex = hasOwner && blank && countDistinct(rows, [blank]) === rows.length;
    if (blank?.samples.every(looksLikePeriod) && !isIndex && !isList) grant(blank, 'period');
  }
  if (!claims.has('period')) {
    // Beside measures and columns of periods, one year throughout is a remark.
    if (isWide && measure && claims.to('year').every(({ samples }) => samples.length <= 1))
      claims.drop('year');
    for (const year of claims.to('year').slice(0, 1)) grant(year, 'period', rankOf(year));
  }
  // Without periods, "Total quantity" is a sum or a remark, unless the sheet's name says what it is.
  if (!claims.has('period') && (isWide || (!named && COSTS.some((cost) => claims.has(cost)))))
    claims.drop('demand', RANK.LOOSE);
}

/** The leftmost filled column, if it has no header of its own. */
function firstBlank({ columns }: Claims): DescribedColumn | undefined {
  const first = columns.find(
    ({ contents, claim }) => contents !== 'EMPTY' && !(claim && claim.role === 'period'),
  );
  return (first?.header === '' || first?.isCorner) && !first.claim ? first : undefined;
}

function findNames(
  claims: Claims,
  rows: Cell[][],
  isWide: boolean,
  isFirm?: (name: string) => boolean,
): void {
  const [product] = claims.to('product');
  const [firm] = claims.to('firm');
  // A plain "Name" that goes with a product's code is the product's.
  if (
    product &&
    firm &&
    rankOf(firm) > RANK.NAMED &&
    /^name$/i.test(firm.header) &&
    product.samples.length > 1
  ) {
    const count = countDistinct(rows, [firm, product]);
    if ([firm, product].every((column) => countDistinct(rows, [column]) === count)) firm.claim = null;
  }
  if (claims.has('firm')) return;
  if (product && rankOf(product) > RANK.NAMED && isFirm && product.samples.some(isFirm))
    return grant(product, 'firm', rankOf(product));
  const blank = firstBlank(claims);
  if (blank && (blank.contents === 'TEXT' || (!product && (isWide || !claims.has('period')))))
    grant(blank, 'firm');
}

/** With periods down the rows and no column of demand, the columns of numbers are each a firm's or a product's. */
function namesAcross(
  claims: Claims,
  rows: Cell[][],
  { across: stated }: ImportOptions,
): { across: Across; series: DescribedColumn[] } | null {
  const isStated = stated === 'FIRMS' || stated === 'PRODUCTS';
  if (stated === 'PERIODS' || claims.has('value') || claims.has('demand', isStated ? RANK.NAMED : Infinity))
    return null;
  const series = claims.columns.filter(
    (column) =>
      column.contents === 'NUMBERS' &&
      column.header !== '' &&
      (rankOf(column) > RANK.WEAK || (isStated && column.claim?.role === 'demand')) &&
      !['period', 'year'].includes(column.claim?.role ?? '') &&
      !looksLikeCalendar(column.header) &&
      (isStated || !namesStatistic(column.header)),
  );
  const keys = claims.columns.filter(
    (column) => column.claim && !isField(column.claim.role) && !series.includes(column),
  );
  const hasKey = (role: HeaderRole): boolean => keys.some(({ claim }) => claim?.role === role);
  if (series.length === 0) return null;
  if (isStated) return hasKey(stated === 'FIRMS' ? 'firm' : 'product') ? null : { across: stated, series };

  // Rows that repeat a period are order lines, and their numbers are measures with headers that are not known.
  const dated = rows.filter((row) => (row[claims.to('period')[0].index] ?? '') !== '');
  if (countDistinct(dated, keys) < dated.length) return null;
  const areProducts = series.some(({ header }) => matchHeader(wordsOf(header)[0] ?? '')?.role === 'product');
  if (areProducts && !hasKey('product')) return { across: 'PRODUCTS', series };
  return hasKey('firm') || areProducts ? null : { across: 'FIRMS', series };
}

function namesStatistic(header: string): boolean {
  const words = wordsOf(header);
  return (
    header.includes('%') ||
    words.some((word) => STATISTIC_WORD.test(word)) ||
    (words.length > 0 && words.every((word) => LINE_WORD.test(word)))
  );
}

/** Gives each role to its surest column. */
function settle(claims: Claims, rows: Cell[][]): Pick<Assignment, 'roles' | 'tie'> {
  const roles: Roles = {};
  let tie: Assignment['tie'] = null;
  for (const role of new Set(claims.columns.flatMap(({ claim }) => claim?.role ?? []))) {
    const all = claims.to(role);
    const isDated = ({ contents, samples }: DescribedColumn): boolean =>
      contents === 'DATES' && /\d/.test(samples[0]);
    // A column of times of day or of weekdays gives way to one of dates, however each is headed.
    const isIdle = (column: DescribedColumn): boolean =>
      role === 'period' &&
      rankOf(column) > RANK.OWN &&
      column.contents === 'TEXT' &&
      !column.samples.some(looksLikePeriod) &&
      /^(?:time|day|season)$/i.test(column.header) &&
      all.some(isDated);
    const claimants = all.filter((column) => !isIdle(column));
    const rivals = claimants.filter((column) => rankOf(column) === rankOf(claimants[0]));
    const chosen = chooseColumn(role, rivals, rows, claims.has('year'));
    roles[role] = chosen ?? rivals[0];
    if (!chosen) tie ??= { column: rivals[1], problem: describeTie(role, rivals[0]) };
  }
  if (roles.year && roles.period && unitNamedIn(roles.period.header) === 'MONTH') {
    roles.day = claims
      .to('period')
      .find(
        ({ header, contents }) =>
          contents === 'NUMBERS' && unitNamedIn(header) === 'DAY' && !/week/i.test(header),
      );
    if (!roles.day) delete roles.day;
  }
  return { roles, tie };
}

function describeTie(role: HeaderRole, rival: DescribedColumn): string {
  const isNamed = !['periodOrder', 'backlogRule', 'currency'].includes(role);
  const remedy = isNamed
    ? `Remove one, or name the right one in the columns option, as ${role}.`
    : 'Remove one.';
  const orAcross = role === 'demand' ? ` If each is one firm's, set the across option to FIRMS.` : '';
  return `Both this column and ${describeColumn(rival)} could be the ${role} column. ${remedy}${orAcross}`;
}
