import { FIRM_INPUTS, MEASURES, type FirmProductValues } from '../model/inputs.js';
import { applyAdjustment } from './adjust-values.js';
import { changeValues, type FirmProductChange, type PeriodChange } from './change-values.js';
import { changeProduct } from './edit-products.js';
import { mergeOutcomes, type EditOutcome, type ScenarioEdit } from './edit-scenario.js';
import { onPeriods, sourcesOf } from './move-periods.js';
import type { Plan } from './planned-changes.js';
import { loadBought } from './validate-changes.js';
import { keyOf } from './value-store.js';

export interface AppliedPlan extends EditOutcome {
  readonly count: number;
  /** How many of them found nothing left to change. */
  readonly lostCount: number;
}

/** Makes a scheduled change in today's scenario: whole figures, then single values, lead times and percentages. */
export async function applyPlan(edit: ScenarioEdit, plan: Plan): Promise<AppliedPlan> {
  const firmIds = new Set(edit.firms.map(({ id }) => id));
  const products = new Map(edit.products.map((product) => [product.id, product]));
  const numbers = new Map(edit.periods.map(({ id, number }) => [id, number]));
  const bought = await loadBought(
    edit,
    new Set([...plan.firmProducts, ...plan.changes].map(({ firmId }) => firmId)),
  );
  const sources = sourcesOf([...numbers.keys()], plan.periodIds);

  const ofFirmProducts = plan.firmProducts.map(({ values, ...key }): (FirmProductChange | PeriodChange)[] => {
    if (!firmIds.has(key.firmId) || !products.has(key.productId)) return [];
    if (!values) return bought.delete(keyOf(key)) ? [{ ...key, values }] : [];
    const moved = onPeriods(values, sources);
    if (bought.has(keyOf(key))) return sparingNewPeriods({ ...key, values: moved }, sources);
    if (!canStart(edit, moved)) return [];
    bought.add(keyOf(key));
    return [{ ...key, values: moved }];
  });
  const ofPeriods = plan.changes.flatMap(({ periodId, ...values }) => {
    const period = numbers.get(periodId);
    return period && bought.has(keyOf(values)) ? [{ ...values, period }] : [];
  });
  const leadTimes = plan.leadTimes.filter(({ productId }) => products.has(productId));
  const isLeft = (ids: string[] | null, today: { has(id: string): boolean }): boolean =>
    ids?.some((id) => today.has(id)) ?? true;
  const adjustments = plan.adjustments.filter(
    (each) =>
      isLeft(each.firmIds, firmIds) && isLeft(each.productIds, products) && isLeft(each.periodIds, numbers),
  );

  const outcomes: EditOutcome[] = [await changeValues(edit, [...ofFirmProducts.flat(), ...ofPeriods])];
  for (const { productId, leadTime } of leadTimes)
    outcomes.push(await changeProduct(edit, products.get(productId)!, { leadTime }));
  for (const adjustment of adjustments) outcomes.push(await applyAdjustment(edit, adjustment));

  const count =
    plan.firmProducts.length + plan.changes.length + plan.leadTimes.length + plan.adjustments.length;
  const made = [ofFirmProducts.filter((changes) => changes.length > 0), ofPeriods, leadTimes, adjustments];
  return {
    ...mergeOutcomes(outcomes),
    count,
    lostCount: made.reduce((left, { length }) => left - length, count),
  };
}

/** A period that was added since the change was entered keeps its values. */
function sparingNewPeriods(
  { values, ...key }: FirmProductChange,
  sources: readonly (number | null)[],
): (FirmProductChange | PeriodChange)[] {
  const isMeasure = (name: string): boolean => (MEASURES as readonly string[]).includes(name);
  const rest = Object.fromEntries(Object.entries(values ?? {}).filter(([name]) => !isMeasure(name)));
  const byPeriod = sources.flatMap((source, index) =>
    source === null
      ? []
      : {
          ...key,
          period: index + 1,
          ...Object.fromEntries(MEASURES.map((name) => [name, values?.[name]?.[index]])),
        },
  );
  return [{ ...key, values: rest }, ...byPeriod];
}

/** The firm may have stopped buying the product since, or the backlog rule may have changed. */
function canStart({ scenario }: ScenarioEdit, values: Partial<FirmProductValues>): boolean {
  const isWhole = FIRM_INPUTS.every((name) => name in values);
  return isWhole && (scenario.backlogRule === 'FORBIDDEN' || !values.backlogCost?.includes(null));
}
