import { FIRM_INPUTS, INPUTS, type FirmInputName, type FirmProductValues } from '../model/inputs.js';

/** One text for each input: a series joined by commas, a decimal as it is, and a list as JSON. */
export type PackedValues = Record<FirmInputName, string>;

export function packValues(values: FirmProductValues): PackedValues {
  return Object.fromEntries(FIRM_INPUTS.map((name) => [name, packValue(values, name)])) as PackedValues;
}

export function packValue(values: FirmProductValues, name: FirmInputName): string {
  const value = values[name];
  if (typeof value === 'string') return value;
  return INPUTS[name].shape === 'series' ? (value as string[]).join() : JSON.stringify(value);
}

export function unpackValues(packed: PackedValues): FirmProductValues {
  const values: Partial<Record<FirmInputName, unknown>> = {};
  for (const name of FIRM_INPUTS) values[name] = UNPACK[INPUTS[name].shape](packed[name]);
  return values as FirmProductValues;
}

/** PostgreSQL reorders the keys of JSON. They are put back, so that equal lists pack to equal text. */
const UNPACK = {
  series: (text: string) => text.split(',').map((value) => value || null),
  decimal: (text: string) => text,
  openOrders: (text: string) =>
    (JSON.parse(text) as FirmProductValues['openOrders']).map(({ period, quantity }) => ({
      period,
      quantity,
    })),
  volumeTiers: (text: string) =>
    (JSON.parse(text) as FirmProductValues['volumeTiers']).map(({ fromVolume, percentOff, amountOff }) => ({
      fromVolume,
      percentOff,
      amountOff,
    })),
};
