import type { FirmProductValues } from '../inputs.js';
import { sum } from '../numbers/amounts.js';
import { formatUnits } from '../numbers/decimal.js';
import { toMillionths, VALUE_DECIMALS } from '../numbers/input-value.js';
import type { Order, StockPosition } from './types.js';

type Figures = StockPosition & Pick<FirmProductValues, 'demand'> & { readonly product: number };

/**
 * Where each firm's stock stands once the first `count` periods are over and the orders are committed. Firms are
 * in the order that the orders name them by, each with the products that it buys.
 */
export function moveStock(
  firms: readonly (readonly Figures[])[],
  orders: readonly Order[],
  count: number,
  carriesVolume: boolean,
): StockPosition[][] {
  const arrivals = firms.map(
    (products) => new Map(products.map(({ product }) => [product, [] as Arrival[]])),
  );
  for (const { product, arrivesIn, deliveries } of orders) {
    for (const { firm, quantity } of deliveries)
      arrivals[firm].get(product)!.push({ period: arrivesIn, quantity });
  }
  return firms.map((products, firm) =>
    products.map((figures) => moveOn(figures, arrivals[firm].get(figures.product)!, count, carriesVolume)),
  );
}

type Arrival = StockPosition['openOrders'][number];

function moveOn(
  { demand, openingStock, openingBacklog, openOrders, volumeToDate }: Figures,
  deliveries: readonly Arrival[],
  count: number,
  carriesVolume: boolean,
): StockPosition {
  const write = (units: bigint): string => formatUnits(units, VALUE_DECIMALS);
  let onHand =
    toMillionths(openingStock) - toMillionths(openingBacklog) - sum(demand.slice(0, count).map(toMillionths));
  const due = new Map<number, bigint>();
  for (const { period, quantity } of [...openOrders, ...deliveries]) {
    if (period <= count) onHand += toMillionths(quantity);
    else due.set(period - count, (due.get(period - count) ?? 0n) + toMillionths(quantity));
  }
  const bought = carriesVolume ? sum(deliveries.map(({ quantity }) => toMillionths(quantity))) : 0n;
  return {
    openingStock: write(onHand > 0n ? onHand : 0n),
    openingBacklog: write(onHand < 0n ? -onHand : 0n),
    openOrders: [...due]
      .sort(([a], [b]) => a - b)
      .map(([period, quantity]) => ({ period, quantity: write(quantity) })),
    volumeToDate: write(toMillionths(volumeToDate) + bought),
  };
}
