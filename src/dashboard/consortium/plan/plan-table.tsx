import type { ReactElement } from 'react';
import { quantity, type Money } from '../../format/numbers.js';
import { Figures } from '../../ui/figures.js';
import { Table } from '../../ui/table.js';
import type { CoalitionPlan, PlanPeriod } from './plan.js';

interface Props {
  plan: PlanPeriod[];
  money: Money;
  prices?: { unitPrice: string }[];
  consolidated?: number[];
}

const units = (value: string): string => (value === '0' ? '–' : quantity(value));

export function PlanTable({ plan, money, prices, consolidated }: Props): ReactElement {
  return (
    <Table
      label="Plan"
      rows={plan}
      nameOf={({ label }) => label}
      columns={[
        {
          heading: 'Period',
          cell: ({ label, period }) => (
            <>
              {label} {consolidated?.includes(period) && <span className="badge">◆ Consolidated</span>}
            </>
          ),
        },
        { heading: 'Demand', kind: 'number', cell: ({ demand }) => units(demand) },
        {
          heading: 'Order',
          kind: 'number',
          cell: ({ orderQuantity }) => <strong>{units(orderQuantity)}</strong>,
        },
        { heading: 'Stock', kind: 'number', cell: ({ endingInventory }) => units(endingInventory) },
        { heading: 'Backlog', kind: 'number', cell: ({ endingBacklog }) => units(endingBacklog) },
        {
          heading: 'Unit cost',
          kind: 'number',
          cell: ({ demand, unitCost }) => (demand === '0' ? '–' : money.unit(unitCost)),
        },
        prices !== undefined && {
          heading: 'Period price',
          kind: 'number',
          cell: ({ demand, period }) => (demand === '0' ? '–' : money.price(prices[period - 1].unitPrice)),
        },
      ]}
    />
  );
}

export function Breakdown({
  coalition: { cost, breakdown },
  money,
}: {
  coalition: CoalitionPlan;
  money: Money;
}): ReactElement {
  const { purchase, setup, holding, backlog } = breakdown;
  return (
    <Figures
      items={{
        Purchases: money(purchase),
        Setups: money(setup),
        Holding: money(holding),
        Backlog: money(backlog),
        Total: money(cost),
      }}
    />
  );
}
