import * as Plot from '@observablehq/plot';
import { useCallback, type ReactElement } from 'react';
import { moneyIn } from '../../format/numbers.js';
import { Chart } from '../../ui/chart.js';
import { MARGINS, periodAxis, tickNumber } from '../plan/period-axis.js';

export interface PricedPeriod {
  period: number;
  label: string;
  demand: string;
}

interface Props {
  plan: PricedPeriod[];
  prices: { unitPrice: string }[];
  currency: string | null;
}

export function PriceChart({ plan, prices, currency }: Props): ReactElement {
  const options = useCallback(
    (width: number): Plot.PlotOptions => {
      // Nobody pays the price of a period without demand.
      const rows = plan.filter(({ demand }) => demand !== '0');
      const priceOf = ({ period }: PricedPeriod): string => prices[period - 1].unitPrice;
      const point = { x: 'period', y: (row: PricedPeriod) => Number(priceOf(row)) };
      // A scale that hugs the prices would make a mountain of a hundredth of a cent.
      const heights = rows.map(point.y);
      const domain = heights.length > 0 ? [Math.min(...heights) * 0.98, Math.max(...heights) * 1.02] : [0, 1];
      return {
        ...MARGINS,
        height: 200,
        x: periodAxis(plan, width),
        y: {
          label: currency ? `Period price, ${currency}` : 'Period price',
          labelArrow: 'none',
          domain,
          grid: true,
          nice: true,
          ticks: 4,
          tickFormat: tickNumber,
        },
        marks: [
          Plot.line(rows, { ...point, stroke: 'var(--accent)', strokeWidth: 2 }),
          Plot.dot(rows, { ...point, r: 3, fill: 'var(--accent)' }),
          Plot.tip(
            rows,
            Plot.pointerX({
              ...point,
              title: (row: PricedPeriod) => `${row.label}\n${moneyIn(currency).unit(priceOf(row))}`,
            }),
          ),
        ],
      };
    },
    [plan, prices, currency],
  );
  return <Chart label="The unit price by period. The table has the same figures." options={options} />;
}
