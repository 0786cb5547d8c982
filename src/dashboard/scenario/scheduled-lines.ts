import { FIGURES, INPUTS, MEASURES } from '../../model/inputs.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { describeTier } from '../figures/cells.js';
import { inputLabel } from '../format/input-names.js';
import { counted, quantity } from '../format/numbers.js';
import { listSome } from '../format/wording.js';

export const ScheduledContent = graphql(`
  fragment ScheduledContent on ScheduledChange {
    changes {
      firmId
      product {
        name
      }
      period {
        label
      }
      demand
      setupCost
      purchaseCost
      holdingCost
      backlogCost
    }
    firmProducts {
      firmId
      product {
        name
      }
      stopsBuying
      demand
      setupCost
      purchaseCost
      holdingCost
      backlogCost
      openingStock
      openingBacklog
      safetyStock
      volumeToDate
      openOrders {
        period
        quantity
      }
      volumeTiers {
        fromVolume
        percentOff
        amountOff
      }
    }
    leadTimes {
      product {
        name
      }
      leadTime
    }
    adjustments {
      percent
      inputs
      firmIds
      products {
        name
      }
      periods {
        label
      }
    }
  }
`);

export interface Names {
  firms: readonly { id: string; name: string }[];
  products: readonly unknown[];
  periods: readonly { label: string }[];
}

type Owner = { firmId: string; product: { name: string } | null };

/** A line for each thing that a scheduled change sets. */
export function scheduledLines(
  change: ResultOf<typeof ScheduledContent>,
  { firms, products, periods }: Names,
): string[] {
  const firmNames = new Map(firms.map(({ id, name }) => [id, name]));
  const firmName = (id: string): string => firmNames.get(id) ?? 'A removed firm';
  const productName = (product: Owner['product']): string => product?.name ?? 'a removed product';
  const place = ({ firmId, product }: Owner): string =>
    firmName(firmId) + (products.length > 1 || !product ? `, ${productName(product)}` : '');
  /** No line for an input that stays as it is. */
  const line = (
    where: string,
    input: keyof typeof INPUTS,
    values: string | (string | null)[] | null,
  ): string[] => {
    if (values === null) return [];
    const written = [values]
      .flat()
      .map((value) => (value === null ? '–' : /^[\d.]+$/.test(value) ? quantity(value) : value));
    return [`${where}: ${INPUTS[input].label.toLowerCase()} ${written.join('; ') || 'none'}`];
  };

  return [
    ...change.firmProducts.flatMap((each) => [
      ...(each.stopsBuying ? [`${place(each)}: stops buying`] : []),
      ...[...MEASURES, ...FIGURES].flatMap((input) => line(place(each), input, each[input])),
      ...line(
        place(each),
        'openOrders',
        each.openOrders?.map(
          (order) => `${quantity(order.quantity)} in ${periods[order.period - 1]?.label}`,
        ) ?? null,
      ),
      ...line(place(each), 'volumeTiers', each.volumeTiers?.map(describeTier) ?? null),
    ]),
    ...change.changes.flatMap((each) =>
      MEASURES.flatMap((input) =>
        line(`${place(each)}, ${each.period?.label ?? 'a removed period'}`, input, each[input]),
      ),
    ),
    ...change.leadTimes.flatMap(({ product, leadTime }) =>
      line(productName(product), 'leadTime', counted(leadTime, 'period')),
    ),
    ...change.adjustments.map(({ percent, inputs, ...lists }) => {
      const scope = [
        lists.firmIds ? listSome(lists.firmIds.map(firmName)) : 'all firms',
        lists.products && listSome(lists.products.map(productName)),
        lists.periods && listSome(lists.periods.map(({ label }) => label)),
      ];
      const direction = percent.startsWith('-') ? 'down' : 'up';
      return `${listSome(inputs.map(inputLabel))} ${direction} ${quantity(percent.replace('-', ''))}%: ${scope.filter(Boolean).join('; ')}`;
    }),
  ];
}
