// Runs on a thread: all that a closing makes of the scenario's values, once the remainder has been split.
import { FIGURES, INPUTS, type FirmProductValues } from '../model/inputs.js';
import { createSituation } from '../model/lot-sizing/create-situation.js';
import type { BacklogRule, Situation } from '../model/lot-sizing/situation.js';
import { explainUnmetDemand, UnmetDemandError } from '../model/unmet-demand.js';
import type { Exact } from '../model/numbers/exact.js';
import { parseInputValue } from '../model/numbers/input-value.js';
import { instalmentsOf } from '../model/settlement/remainder.js';
import { findDiscountsAtStake } from '../model/settlement/discounts-at-stake.js';
import { moveStock } from '../model/settlement/move-stock.js';
import { orderBookOf } from '../model/settlement/order-book.js';
import { settle } from '../model/settlement/settle.js';
import type { DiscountAtStake, Settlement, StockPosition } from '../model/settlement/types.js';
import { packJson } from '../platform/gzip-json.js';
import type { UserErrorCode } from '../platform/user-error.js';
import { onPeriods } from '../scenarios/move-periods.js';
import { packValues, unpackValues, type PackedValues } from '../scenarios/packed-values.js';
import type { FirmProductKey } from '../scenarios/value-store.js';
import type { SettlementLabels } from './document.js';
import type { ClosedFigures } from './records.js';

interface ClosingTask {
  readonly backlogRule: BacklogRule;
  /** Its firms are the members. */
  readonly labels: SettlementLabels;
  /** Every firm of the scenario, and all their values. */
  readonly firms: SettlementLabels['firms'];
  readonly rows: readonly (FirmProductKey & PackedValues)[];
  readonly count: number;
  readonly carriesVolume: boolean;
  readonly shares: readonly Exact[];
  readonly remainingShares: readonly Exact[];
  readonly places: number;
}

export interface CommittedClosing {
  readonly settlement: Settlement;
  readonly discountsAtStake: DiscountAtStake[];
  readonly orders: Uint8Array<ArrayBuffer>;
  readonly figures: Uint8Array<ArrayBuffer>;
  /** What to store for every firm and product. */
  readonly stock: (FirmProductKey & StockPosition)[];
}

/** An error loses its class between threads, so a refusal comes back as a value. */
interface Refusal {
  readonly fault: string;
  readonly code: UserErrorCode;
}

type Bought = FirmProductValues & { readonly product: number };

export async function commitClosing(task: ClosingTask): Promise<CommittedClosing | Refusal> {
  const { labels, firms, count, carriesVolume } = task;
  const positions = new Map(labels.products.map(({ id }, position) => [id, position]));
  const bought = new Map(firms.map(({ id }): [string, Bought[]] => [id, []]));
  for (const { firmId, productId, ...packed } of task.rows)
    bought.get(firmId)!.push({ ...unpackValues(packed), product: positions.get(productId)! });

  const members = labels.firms.map(({ id }) => bought.get(id)!);
  const situation = situationOf(task, members);
  const book = orderBookOf(situation, count);
  const ofMembers = moveStock(members, book.orders, count, carriesVolume);
  const moved = new Map(labels.firms.map(({ id }, member) => [id, ofMembers[member]]));

  const figures: ClosedFigures[] = [];
  const closed = Array.from({ length: count }, (_, index) => index);
  for (const firm of firms) {
    const own = bought.get(firm.id)!;
    const stock = moved.get(firm.id) ?? moveOutsider(task, firm, own);
    if ('fault' in stock) return stock;
    for (const [index, { product, openOrders, ...values }] of own.entries()) {
      const after = stock[index];
      const tooLarge = findTooLarge(after);
      if (tooLarge) {
        const fault = `The ${tooLarge} of "${firm.name}" for "${labels.products[product].name}" would go over the limit of 10^12 for a value. Use a larger unit.`;
        return { fault, code: 'LIMIT_EXCEEDED' };
      }
      figures.push({
        firm,
        product,
        before: packValues({ ...onPeriods(values, closed), openOrders }),
        after,
      });
    }
  }
  return {
    settlement: settle(book, instalmentsOf(task.shares, task.remainingShares), task.places),
    discountsAtStake: findDiscountsAtStake(situation, book.orders),
    orders: await packJson(book.orders),
    figures: await packJson(figures),
    stock: figures.map(({ firm, product, after }) => ({
      firmId: firm.id,
      productId: labels.products[product].id,
      ...after,
    })),
  };
}

function situationOf({ backlogRule, labels }: ClosingTask, firms: readonly Bought[][]): Situation {
  return createSituation({
    backlogRule,
    periods: labels.periods,
    products: labels.products.map(({ leadTime }) => ({ leadTime })),
    firms: firms.map((products) => ({ products })),
  });
}

/** A firm outside the consortium moves on by its own best plan. */
function moveOutsider(task: ClosingTask, firm: { name: string }, own: Bought[]): StockPosition[] | Refusal {
  if (own.length === 0) return [];
  const { labels, count } = task;
  // Only its own products, so that many small firms do not each pay for the whole range.
  const products = own.map(({ product }) => labels.products[product]);
  const alone = [own.map((values, product) => ({ ...values, product }))];
  try {
    const { orders } = orderBookOf(situationOf({ ...task, labels: { ...labels, products } }, alone), count);
    return moveStock(alone, orders, count, task.carriesVolume)[0];
  } catch (error) {
    if (!(error instanceof UnmetDemandError)) throw error;
    const names = { firms: [firm], products, periods: labels.periods.map(({ label }) => label) };
    const fault = `A firm outside the consortium has no plan to move on by. ${explainUnmetDemand(error.shortages[0], names)}`;
    return { fault, code: 'CONFLICT' };
  }
}

/** Sums can outgrow what a scenario may hold, which would then no longer import from its own export. */
function findTooLarge(stock: StockPosition): string | undefined {
  const isTooLarge = (value: string): boolean => 'fault' in parseInputValue(value);
  if (stock.openOrders.some(({ quantity }) => isTooLarge(quantity))) return 'open orders';
  const name = FIGURES.find((figure) => figure !== 'safetyStock' && isTooLarge(stock[figure]));
  return name && INPUTS[name].label.toLowerCase();
}
