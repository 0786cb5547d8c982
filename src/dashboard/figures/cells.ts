// Every figure that a firm enters is shown as cells, so one draft and one Save serve all of them.
import { INPUTS, MEASURES, type FirmInputName, type Measure, type VolumeTier } from '../../model/inputs.js';
import { quantity } from '../format/numbers.js';

export interface FirmProduct {
  productId: string;
  firmId: string;
}

export interface CellAddress extends FirmProduct {
  input: FirmInputName;
  /** Which of the input's values: a period's id, a `tierSlot`, or empty for an input with a single value. */
  slot: string;
}

/** The inputs that have a column for each period. */
export const BY_PERIOD = [...MEASURES, 'openOrders'] as const;

export const TIER_PARTS: Record<keyof VolumeTier, string> = {
  fromVolume: 'From volume',
  percentOff: '% off',
  amountOff: 'Amount off',
};
export const TIER_PART_NAMES = Object.keys(TIER_PARTS) as (keyof VolumeTier)[];

/** Such as "5% + 0.2 off from 1,000". */
export function describeTier({ fromVolume, percentOff, amountOff }: VolumeTier): string {
  const parts = [percentOff !== '0' && `${quantity(percentOff)}%`, amountOff !== '0' && quantity(amountOff)];
  return `${parts.filter(Boolean).join(' + ') || 'nothing'} off from ${quantity(fromVolume)}`;
}

export function tierSlot(index: number, part: keyof VolumeTier): string {
  return `${index}.${part}`;
}

export function parseTierSlot(slot: string): { index: number; part: keyof VolumeTier } {
  const [index, part] = slot.split('.');
  return { index: Number(index), part: part as keyof VolumeTier };
}

export function isMeasure(input: FirmInputName): input is Measure {
  return INPUTS[input].scope === 'period';
}

export function isByPeriod(input: FirmInputName): boolean {
  return isMeasure(input) || input === 'openOrders';
}

export function isCost(input: FirmInputName): input is Exclude<Measure, 'demand'> {
  return isMeasure(input) && input !== 'demand';
}

export const COSTS = MEASURES.filter(isCost);

export function cellKey({ productId, firmId, input, slot }: CellAddress): string {
  return `${productId} ${firmId} ${input} ${slot}`;
}

export function parseCellKey(key: string): CellAddress {
  const [productId, firmId, input, slot] = key.split(' ');
  return { productId, firmId, input: input as FirmInputName, slot };
}
