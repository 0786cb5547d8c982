import { STOCK_FIELDS } from '../model/settlement/types.js';
import type { ScenarioEdit } from '../scenarios/edit-scenario.js';
import { planOf, type Plan } from '../scenarios/planned-changes.js';

/** What a planner should know before closing, and which is no reason to refuse. */
export async function closingNotices(
  { tx, scenario, periods }: ScenarioEdit,
  count: number,
  addedPeriods: readonly string[],
): Promise<string[]> {
  const pending = await tx.scheduledChange.findMany({
    where: { scenarioId: scenario.id, status: 'PENDING' },
  });
  const plans = pending.map(planOf);
  const closed = new Set(periods.slice(0, count).map(({ id }) => id));
  const namesClosedPeriod = ({ changes, adjustments }: Plan): boolean =>
    changes.some(({ periodId }) => closed.has(periodId)) ||
    adjustments.some(({ periodIds }) => periodIds?.some((id) => closed.has(id)));
  const setsStock = ({ firmProducts }: Plan): boolean =>
    firmProducts.some(({ values }) => values && STOCK_FIELDS.some((field) => field in values));

  const notices: string[] = [];
  const [naming, setting] = [namesClosedPeriod, setsStock].map((test) => plans.filter(test).length);
  if (naming > 0) {
    notices.push(
      `${scheduled(naming)} values for the closed periods. Those values are not in this closing, and will be skipped when their time comes.`,
    );
  }
  if (setting > 0) {
    notices.push(
      `${scheduled(setting)} opening stock, opening backlog, open orders or volume to date from before this closing. These will overwrite what the closing carries over, unless you withdraw them.`,
    );
  }
  if (addedPeriods.length > 0) {
    notices.push(
      `The new ${addedPeriods.length === 1 ? 'period starts' : 'periods start'} with no demand, at the costs of the period before. Each firm has a forecast to enter.`,
    );
  }
  return notices;
}

function scheduled(count: number): string {
  return count === 1 ? 'A scheduled change holds' : `${count} scheduled changes hold`;
}
