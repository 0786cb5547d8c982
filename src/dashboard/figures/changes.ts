// Turns a draft into what is sent to the server.
import { FIRM_INPUTS, INPUTS, MAX_TIERS, type FirmInputName, type Measure } from '../../model/inputs.js';
import type { graphql } from '../api/graphql.js';
import { listSome } from '../format/wording.js';
import type { Draft } from '../grid/draft.js';
import type { Entry } from '../grid/entries.js';
import {
  cellKey,
  COSTS,
  isByPeriod,
  isCost,
  isMeasure,
  parseCellKey,
  parseTierSlot,
  TIER_PART_NAMES,
  TIER_PARTS,
  tierSlot,
  type CellAddress,
  type FirmProduct,
} from './cells.js';
import { figuresOf, storedAt, type Values } from './values.js';

export interface Edit extends CellAddress {
  entry: Entry;
}

/** All the edits to one firm's figures for one product. */
export interface Change extends FirmProduct {
  sent: ReturnType<typeof graphql.scalar<'FirmProductChange'>>;
  /** What must still be entered before it can be saved. */
  gaps: string[];
}

/** The draft's entries, less those whose firm, product or period has since been removed. */
export function listEdits(draft: Draft, { firms, periods, products }: Values): Edit[] {
  return [...draft]
    .map(([key, entry]) => ({ ...parseCellKey(key), entry }))
    .filter(
      ({ productId, firmId, input, slot }) =>
        firms.has(firmId) && products.has(productId) && (!isByPeriod(input) || periods.has(slot)),
    );
}

/** The value with the draft laid over it. Empty where there is none, or it is faulty. */
export function valueAt(values: Values, draft: Draft, address: CellAddress): string {
  const entry = draft.get(cellKey(address));
  return !entry ? storedAt(values, address) : 'value' in entry ? entry.value : '';
}

/** A value for each period. A blank demand is 0, and a cost holds until the next one. Null if no cost is entered. */
export function seriesOf(values: Values, draft: Draft, owner: FirmProduct, input: Measure): string[] | null {
  const given = [...values.periods.keys()].map((slot) => valueAt(values, draft, { ...owner, input, slot }));
  if (!isCost(input)) return given.map((value) => value || '0');
  let held = given.find((value) => value !== '');
  return held === undefined ? null : given.map((value) => (held = value || held!));
}

/** The tiers that have anything in them. */
export function tiersOf(
  values: Values,
  draft: Draft,
  owner: FirmProduct,
): { index: number; parts: string[] }[] {
  return Array.from({ length: MAX_TIERS }, (_, index) => ({
    index,
    parts: TIER_PART_NAMES.map((part) =>
      valueAt(values, draft, { ...owner, input: 'volumeTiers', slot: tierSlot(index, part) }),
    ),
  })).filter(({ parts }) => parts.some(Boolean));
}

function toInput(values: Values, draft: Draft, owner: FirmProduct, input: FirmInputName): unknown {
  const at = (slot: string): string => valueAt(values, draft, { ...owner, input, slot });
  if (isMeasure(input)) return seriesOf(values, draft, owner, input) ?? undefined;
  if (input === 'openOrders')
    return [...values.periods.values()]
      .map(({ id, number }) => ({ period: number, quantity: at(id) || '0' }))
      .filter(({ quantity }) => quantity !== '0');
  if (input === 'volumeTiers')
    return tiersOf(values, draft, owner).map(({ parts }) =>
      Object.fromEntries(TIER_PART_NAMES.map((part, index) => [part, parts[index] || '0'])),
    );
  return at('') || INPUTS[input].default;
}

function gapsOf(values: Values, draft: Draft, owner: FirmProduct): string[] {
  // The API takes a missing price for zero, which would give every member free goods.
  const costs = COSTS.filter((cost) => cost !== 'backlogCost' || values.backlogRule !== 'FORBIDDEN')
    .filter((cost) => !seriesOf(values, draft, owner, cost))
    .map((cost) => INPUTS[cost].label.toLowerCase());
  return [
    ...(costs.length > 0 ? [`enter the ${listSome(costs)} for at least one period.`] : []),
    ...tiersOf(values, draft, owner)
      .filter(({ parts: [fromVolume, ...discounts] }) => !fromVolume || !discounts.some(Boolean))
      .map(({ index }) => `tier ${index + 1} needs a volume and a discount.`),
  ];
}

export function listChanges(values: Values, draft: Draft, edits: readonly Edit[]): Change[] {
  const edited = new Map<string, { owner: FirmProduct; inputs: Set<FirmInputName> }>();
  for (const { productId, firmId, input } of edits) {
    const key = `${productId} ${firmId}`;
    if (!edited.has(key)) edited.set(key, { owner: { productId, firmId }, inputs: new Set() });
    edited.get(key)!.inputs.add(input);
  }
  return [...edited.values()].map(({ owner, inputs }) => {
    const isBuyer = figuresOf(values, owner) !== undefined;
    const sent = (isBuyer ? [...inputs] : FIRM_INPUTS).map(
      (input) => [input, toInput(values, draft, owner, input)] as const,
    );
    return {
      ...owner,
      sent: { ...Object.fromEntries(sent), firmId: owner.firmId, product: owner.productId },
      gaps: isBuyer && !inputs.has('volumeTiers') ? [] : gapsOf(values, draft, owner),
    };
  });
}

/** Such as "North, Flour, Feb, demand". It names the product only where `namesProduct` is set. */
export function placeOf(
  values: Values,
  address: FirmProduct & Partial<CellAddress>,
  namesProduct: boolean,
): string {
  const { firmId, productId, input, slot = '' } = address;
  const tier = input === 'volumeTiers' && slot !== '' && parseTierSlot(slot);
  return [
    values.firms.get(firmId)?.name,
    namesProduct && values.products.get(productId)?.name,
    values.periods.get(slot)?.label,
    tier
      ? `tier ${tier.index + 1}, ${TIER_PARTS[tier.part].toLowerCase()}`
      : input && INPUTS[input].label.toLowerCase(),
  ]
    .filter(Boolean)
    .join(', ');
}
