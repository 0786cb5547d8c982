import * as Plot from '@observablehq/plot';
import { useCallback, type ReactElement } from 'react';
import { quantity } from '../../format/numbers.js';
import { Chart } from '../../ui/chart.js';
import { MARGINS, periodAxis, tickNumber } from './period-axis.js';
import type { PlanPeriod } from './plan.js';

function describe({ label, demand, orderQuantity, endingInventory, endingBacklog }: PlanPeriod): string {
  return `${label}\nNeeded ${quantity(demand)}\nArrives ${quantity(orderQuantity)}\nStock ${quantity(endingInventory)}\nLate ${quantity(endingBacklog)}`;
}

const hasBacklog = (plan: PlanPeriod[]): boolean => plan.some(({ endingBacklog }) => endingBacklog !== '0');

/** Each series has a shape of its own, so that none rests on colour. */
export function PlanChart({ plan }: { plan: PlanPeriod[] }): ReactElement {
  const options = useCallback(
    (width: number): Plot.PlotOptions => {
      const bars = (
        from: number,
        to: number,
        value: (row: PlanPeriod) => number,
        look: Plot.RectOptions,
      ): Plot.Rect =>
        Plot.rect(
          plan.filter((row) => value(row) !== 0),
          {
            x1: (row: PlanPeriod) => row.period + from,
            x2: (row: PlanPeriod) => row.period + to,
            y1: 0,
            y2: value,
            ...look,
          },
        );
      const stock = { x: 'period', y: (row: PlanPeriod) => Number(row.endingInventory) };
      const backlog = { x: 'period', y: (row: PlanPeriod) => -Number(row.endingBacklog) };
      const r = width / plan.length < 14 ? 2 : 3.5;
      return {
        ...MARGINS,
        height: 280,
        x: periodAxis(plan, width),
        y: { label: null, grid: true, nice: true, tickFormat: tickNumber },
        marks: [
          bars(-0.38, -0.02, (row) => Number(row.demand), {
            fill: 'var(--demand)',
            stroke: 'var(--muted)',
            strokeWidth: 0.6,
          }),
          bars(0.02, 0.38, (row) => Number(row.orderQuantity), { fill: 'var(--accent)' }),
          hasBacklog(plan)
            ? Plot.line(plan, { ...backlog, stroke: 'var(--bad)', strokeDasharray: '4 3' })
            : null,
          Plot.dot(
            plan.filter((row) => row.endingBacklog !== '0'),
            { ...backlog, symbol: 'square', r, fill: 'var(--bad)' },
          ),
          Plot.ruleY([0]),
          Plot.line(plan, { ...stock, stroke: 'var(--stock)', strokeWidth: 2 }),
          Plot.dot(plan, { ...stock, r, fill: 'var(--stock)', stroke: 'white', strokeWidth: 1 }),
          Plot.tip(
            plan,
            Plot.pointerX({ x: 'period', y: (row: PlanPeriod) => Number(row.demand), title: describe }),
          ),
        ],
      };
    },
    [plan],
  );
  return (
    <div>
      <ul className="legend">
        <li>
          <i className="demand" />
          Needed, after own stock
        </li>
        <li>
          <i className="orders" />
          Arrives
        </li>
        <li>
          <i className="stock" />
          Joint stock at the end
        </li>
        <li>
          <i className="backlog" />
          {hasBacklog(plan) ? 'Late, below zero' : 'Nothing is late'}
        </li>
      </ul>
      <Chart
        label="Units of demand, orders, stock and backlog by period. The table has the same figures."
        options={options}
      />
    </div>
  );
}
