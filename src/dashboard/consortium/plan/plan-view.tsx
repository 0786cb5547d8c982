import type { ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { counted, moneyIn } from '../../format/numbers.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import type { ResultProps } from '../consortium.js';
import { PlanChart } from './plan-chart.js';
import { Breakdown, PlanTable } from './plan-table.js';
import { CoalitionPlan } from './plan.js';
import { PriceChart } from './price-chart.js';

const JointPlan = graphql(
  `
    query JointPlan($id: ID!) {
      analysis(id: $id) {
        grandCoalition {
          ...CoalitionPlan
        }
        periodPrices {
          unitPrice
        }
        consolidation {
          periods
        }
      }
    }
  `,
  [CoalitionPlan],
);

function aboutConsolidation(periods: number[] | undefined): string {
  if (!periods) return 'Consolidated periods are not marked: finding them needs every coalition.';
  if (periods.length === 0) return 'No period is consolidated.';
  return 'In a consolidated period, every coalition that holds a certain firm places an order.';
}

export function PlanView({ analysis: { id, currency } }: ResultProps): ReactElement {
  const money = moneyIn(currency);
  return (
    <Loaded query={useAnalysisApi(JointPlan, { id })}>
      {({ analysis }) => {
        if (!analysis?.grandCoalition || !analysis.periodPrices) return null;
        const { grandCoalition: coalition, periodPrices: prices } = analysis;
        const consolidated = analysis.consolidation?.periods;
        return (
          <>
            <Section
              title={`${counted(coalition.orderPeriods.length, 'order')} over ${counted(coalition.plan.length, 'period')}`}
              lead={aboutConsolidation(consolidated)}
            >
              <PlanChart plan={coalition.plan} consolidated={consolidated} />
              <Breakdown coalition={coalition} money={money} />
            </Section>
            <Section
              title="Period prices"
              lead="If every firm pays these for each unit of its demand, the cost is covered and no group gains by leaving."
            >
              <PriceChart plan={coalition.plan} prices={prices} currency={currency} />
            </Section>
            <Section
              title="Period by period"
              lead="The unit cost is that of buying a unit, and holding or backlogging it. The period price covers the setups too."
            >
              <PlanTable plan={coalition.plan} money={money} prices={prices} consolidated={consolidated} />
            </Section>
          </>
        );
      }}
    </Loaded>
  );
}
