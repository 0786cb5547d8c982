import type { FirmSeriesInput, SeriesInput } from '../model/lot-sizing/create-situation.js';
import type { BacklogRule } from '../model/lot-sizing/situation.js';
import { isCurrency } from '../model/numbers/currency.js';
import { readInputValue } from '../model/numbers/input-value.js';
import { Faults, reject, type FieldPath } from '../platform/user-error.js';
import { readName, uniqueNameReader } from './names.js';
import {
  MAX_FIRM_PERIODS,
  MAX_FIRMS,
  MAX_PERIODS,
  type FirmData,
  type ScenarioData,
} from './scenario-data.js';

export interface FirmInput extends FirmSeriesInput {
  readonly name: string;
}

export interface ScenarioInput {
  readonly name: string;
  readonly periods: readonly string[];
  readonly firms: readonly FirmInput[];
  readonly backlogRule?: BacklogRule | null;
  readonly currency?: string | null;
}

/** Checks a whole scenario. Throws a Rejection with the path to each faulty value. */
export function readScenarioInput(input: ScenarioInput): ScenarioData {
  checkSize(input.firms.length, input.periods.length, ['input', 'firms'], ['input', 'periods']);
  const faults = new Faults();
  const backlogRule = input.backlogRule ?? 'START_OF_PERIOD';
  const readLabel = uniqueNameReader('period', [], faults);
  const data = {
    name: readName(input.name, ['input', 'name'], faults),
    backlogRule,
    currency: readCurrency(input.currency, faults),
    periods: input.periods.map((label, index) => readLabel(label, ['input', 'periods', index])),
    firms: readFirms(input.firms, { backlogRule, periodCount: input.periods.length, takenNames: [] }, faults),
  };
  faults.rejectIfAny();
  return data;
}

export function checkSize(
  firms: number,
  periods: number,
  firmsPath: FieldPath,
  periodsPath = firmsPath,
): void {
  const refuseOver = (count: number, limit: number, noun: string, path: FieldPath): void => {
    if (count <= limit) return;
    const [most, given] = [limit, count].map((number) => number.toLocaleString('en'));
    reject(path, 'LIMIT_EXCEEDED', `A scenario holds at most ${most} ${noun}; this one would hold ${given}.`);
  };
  if (periods === 0) reject(periodsPath, 'INVALID', 'A scenario needs at least one period.');
  if (firms === 0) reject(firmsPath, 'INVALID', 'A scenario needs at least one firm.');
  refuseOver(firms, MAX_FIRMS, 'firms', firmsPath);
  refuseOver(periods, MAX_PERIODS, 'periods', periodsPath);
  refuseOver(firms * periods, MAX_FIRM_PERIODS, 'firm-periods', firmsPath);
}

export function readCurrency(text: string | null | undefined, faults: Faults): string | null {
  if (text == null) return null;
  const code = text.trim().toUpperCase();
  if (!isCurrency(code))
    faults.add(['input', 'currency'], 'INVALID', 'The currency must be an ISO 4217 code, such as EUR.');
  return code;
}

export function readFirms(
  firms: readonly FirmInput[],
  scenario: { backlogRule: BacklogRule; periodCount: number; takenNames: readonly string[] },
  faults: Faults,
): FirmData[] {
  const readFirmName = uniqueNameReader('firm', scenario.takenNames, faults);
  return firms.map((firm, index) => {
    const path = ['input', 'firms', index];
    const read = (measure: string, series: SeriesInput): string[] =>
      readSeries(series, scenario.periodCount, [...path, measure], faults);
    if (!firm.backlogCost && scenario.backlogRule !== 'FORBIDDEN') {
      faults.add(
        [...path, 'backlogCost'],
        'INVALID',
        'A backlog cost is required unless backlog is forbidden.',
      );
    }
    return {
      name: readFirmName(firm.name, [...path, 'name']),
      demand: read('demand', firm.demand),
      setupCost: read('setupCost', firm.setupCost),
      purchaseCost: read('purchaseCost', firm.purchaseCost ?? [0]),
      holdingCost: read('holdingCost', firm.holdingCost),
      backlogCost: firm.backlogCost
        ? read('backlogCost', firm.backlogCost)
        : new Array<null>(scenario.periodCount).fill(null),
    };
  });
}

export function readSeries(
  series: SeriesInput,
  periodCount: number,
  path: FieldPath,
  faults: Faults,
): string[] {
  if (series.length !== periodCount && series.length !== 1) {
    const message = `There are ${series.length} values. Give one for each of the ${periodCount} periods, or one for all.`;
    faults.add(path, 'INVALID', message);
    return [];
  }
  const values = series.map((value, index) => readValue(value, path, index, faults));
  return values.length === periodCount ? values : new Array<string>(periodCount).fill(values[0]);
}

/** The path comes in two parts so that none is built for the millions of values that are fine. */
export function readValue(
  value: string | number,
  parent: FieldPath,
  key: string | number,
  faults: Faults,
): string {
  const reading = readInputValue(value);
  if ('value' in reading) return reading.value;
  faults.add([...parent, key], reading.isOverLimit ? 'LIMIT_EXCEEDED' : 'INVALID', reading.fault);
  return '0';
}
