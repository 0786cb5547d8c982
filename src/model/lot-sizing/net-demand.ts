// A firm's own stock is netted off its demand before anything is planned, so the solvers know nothing of stock.
import { formatUnits } from '../numbers/decimal.js';
import { toMillionths, VALUE_DECIMALS } from '../numbers/input-value.js';
import type { BacklogRule, StockValues } from './situation.js';

interface Supply {
  readonly leadTime: number;
  readonly backlogRule: BacklogRule;
}

/** Decimals, one for each period. */
export interface NetDemand {
  /** What the firm still has to get from new orders. */
  readonly netDemand: string[];
  /** What it holds itself at the end of the period once its net demand is delivered, safety stock included. */
  readonly ownStock: string[];
}

/** Takes validated values, and answers even where the net demand cannot be met in time. */
export function findNetDemand(values: StockValues, { leadTime, backlogRule }: Supply): NetDemand {
  const { demand, openOrders } = values;
  if (!hasStock(values)) return { netDemand: [...demand], ownStock: demand.map(() => '0') };

  const allowsBacklog = backlogRule !== 'FORBIDDEN';
  const safetyStock = toMillionths(values.safetyStock);
  const arrivals = new Map(openOrders.map(({ period, quantity }) => [period, toMillionths(quantity)]));
  // Where demand may wait, it waits for the open orders within the lead time: no new order could come sooner.
  let awaited = 0n;
  for (const [period, quantity] of arrivals) if (allowsBacklog && period <= leadTime) awaited += quantity;
  let onHand = toMillionths(values.openingStock) - toMillionths(values.openingBacklog);

  const result: NetDemand = { netDemand: [], ownStock: [] };
  demand.forEach((used, index) => {
    const period = index + 1;
    const arrived = arrivals.get(period) ?? 0n;
    if (allowsBacklog && period <= leadTime) awaited -= arrived;
    onHand += arrived - toMillionths(used);
    const reserve = allowsBacklog || period > leadTime ? safetyStock : 0n;
    const needed = atLeastZero(reserve - onHand - awaited);
    onHand += needed;
    result.netDemand.push(formatUnits(needed, VALUE_DECIMALS));
    result.ownStock.push(formatUnits(atLeastZero(onHand), VALUE_DECIMALS));
  });
  return result;
}

export function hasStock({ openingStock, openingBacklog, safetyStock, openOrders }: StockValues): boolean {
  return openOrders.length > 0 || [openingStock, openingBacklog, safetyStock].some((value) => value !== '0');
}

function atLeastZero(quantity: bigint): bigint {
  return quantity > 0n ? quantity : 0n;
}
