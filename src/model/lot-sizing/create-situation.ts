import { InputError } from '../input-error.js';
import { MEASURES, type Measure, type SeriesInput } from '../inputs.js';
import { parseInputValue } from '../numbers/input-value.js';
import { BACKLOG_RULES, type BacklogRule, type Situation } from './situation.js';

export interface FirmSeriesInput {
  readonly demand: SeriesInput;
  readonly setupCost: SeriesInput;
  readonly holdingCost: SeriesInput;
  /** Zero where left out. */
  readonly purchaseCost?: SeriesInput | null;
  /** Required unless backlog is forbidden. */
  readonly backlogCost?: SeriesInput | null;
}

export interface SituationInput {
  /** Only their number is read. Where left out, the longest list sets the horizon. */
  readonly periods?: readonly unknown[];
  readonly firms: readonly FirmSeriesInput[];
  readonly backlogRule?: BacklogRule | null;
}

type DecimalSeries = Record<Measure, string[]>;

/** Checks decimal demand and costs, and scales them to whole numbers. */
export function createSituation(input: SituationInput): Situation {
  const backlogRule = input.backlogRule ?? 'START_OF_PERIOD';
  if (!BACKLOG_RULES.includes(backlogRule)) throw new InputError(`${backlogRule} is not a backlog rule.`);
  if (input.firms.length === 0) throw new InputError('A situation needs at least one firm.');
  const periodCount = input.periods?.length ?? longestSeries(input.firms);
  if (periodCount === 0) throw new InputError('A situation needs at least one period.');

  const firms = input.firms.map((firm, index) => readFirm(firm, index, periodCount, backlogRule));
  const quantityPlaces = mostDecimals(firms, ['demand']);
  const moneyPlaces = Math.max(
    mostDecimals(firms, ['setupCost']),
    quantityPlaces + mostDecimals(firms, ['purchaseCost', 'holdingCost', 'backlogCost']),
  );
  const scale = (series: string[], places: number): bigint[] =>
    series.length === periodCount
      ? series.map((value) => shiftPoint(value, places))
      : new Array<bigint>(periodCount).fill(shiftPoint(series[0], places));

  return {
    backlogRule,
    periodCount,
    quantityScale: 10n ** BigInt(quantityPlaces),
    moneyScale: 10n ** BigInt(moneyPlaces),
    firms: firms.map((firm) => ({
      demand: scale(firm.demand, quantityPlaces),
      setupCost: scale(firm.setupCost, moneyPlaces),
      purchaseCost: scale(firm.purchaseCost, moneyPlaces - quantityPlaces),
      holdingCost: scale(firm.holdingCost, moneyPlaces - quantityPlaces),
      backlogCost: scale(firm.backlogCost, moneyPlaces - quantityPlaces),
    })),
  };
}

function longestSeries(firms: readonly FirmSeriesInput[]): number {
  return firms.reduce((most, firm) => Math.max(most, ...MEASURES.map((name) => firm[name]?.length ?? 0)), 0);
}

function readFirm(
  firm: FirmSeriesInput,
  index: number,
  periodCount: number,
  rule: BacklogRule,
): DecimalSeries {
  const read = (measure: Measure, series: SeriesInput | null | undefined): string[] => {
    const path = `firms[${index}].${measure}`;
    if (series?.length !== periodCount && series?.length !== 1) {
      throw new InputError(`${path} needs one value, or one for each of the ${periodCount} periods.`);
    }
    return series.map((value, period) => {
      const reading = parseInputValue(value);
      if ('fault' in reading) throw new InputError(`${path}[${period}]: ${reading.fault}`);
      return reading.value;
    });
  };
  return {
    demand: read('demand', firm.demand),
    setupCost: read('setupCost', firm.setupCost),
    purchaseCost: read('purchaseCost', firm.purchaseCost ?? [0]),
    holdingCost: read('holdingCost', firm.holdingCost),
    backlogCost: read('backlogCost', rule === 'FORBIDDEN' ? [0] : firm.backlogCost),
  };
}

function mostDecimals(firms: readonly DecimalSeries[], measures: readonly Measure[]): number {
  let most = 0;
  for (const firm of firms) {
    for (const measure of measures)
      for (const value of firm[measure]) most = Math.max(most, decimalsOf(value));
  }
  return most;
}

function decimalsOf(value: string): number {
  const point = value.indexOf('.');
  return point < 0 ? 0 : value.length - point - 1;
}

function shiftPoint(value: string, places: number): bigint {
  return BigInt(value.replace('.', '') + '0'.repeat(places - decimalsOf(value)));
}
