// The one step that decides what each column is. Each column comes with a claim, from its header and its cells;
// here the claims are weighed against each other, and against the shapes that a table can have.
import { COSTS, TIER_PARTS, type Across, type Field, type ImportOptions } from '../import-options.js';
import { looksLikeCalendar, looksLikePeriod } from '../periods/timelines.js';
import type { Cell, Sheet } from '../sheet.js';
import { chooseColumns, countDistinct, type Choice } from './choose-columns.js';
import { Claims, grant, rankOf } from './claims.js';
import { holdsMeasures, topRows, type DescribedColumn } from './describe-columns.js';
import { isField, RANK } from './match-header.js';
import { findNamesAcross } from './names-across.js';
import { periodColumns } from './period-columns.js';
import { START_COLUMN } from './vocabulary.js';

export interface Assignment extends Choice {
  readonly across: Across | null;
  /** The columns that periods, firms or products head. */
  readonly series: readonly DescribedColumn[];
  readonly isExport: boolean;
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
    findTiers(claims);
    const isWide =
      options.across === 'PERIODS' ||
      (!options.across && headedByPeriods().some(({ header }) => looksLikePeriod(header)));
    findPeriods(claims, rows, isWide, headedByPeriods(), named);
    findNames(claims, rows, isWide, isFirm);
  }
  const byName = claims.has('period') ? findNamesAcross(claims, rows, options) : null;

  const { roles, tie } = chooseColumns(claims, sheet.rows.slice(headerIndex + 1));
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
function findTiers(claims: Claims): void {
  const hasDiscount = claims.has('percentOff') || claims.has('amountOff');
  if (hasDiscount && !claims.has('fromVolume') && !claims.has('period'))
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
    const blank = claims.columns.find(
      ({ header, claim, samples }) =>
        header === '' && !claim && samples.length > 0 && samples.every(looksLikePeriod),
    );
    // Beside firms or products, a count of the rows is only their index. In a list of costs, numbers name firms.
    const isIndex = hasOwner && blank && countDistinct(rows, [blank]) === rows.length;
    if (!isIndex && !isList) grant(blank, 'period');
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
