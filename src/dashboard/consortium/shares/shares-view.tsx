import type { ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { difference } from '../../format/arithmetic.js';
import { moneyIn, percent } from '../../format/numbers.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import type { ResultProps } from '../consortium.js';
import { NotEnumerated } from '../not-enumerated.js';
import { Contributions } from './contributions.js';
import { RoundingNotice } from './rounding-notice.js';
import { RangeStrip, SavingBar } from './strips.js';

export const StableRanges = graphql(`
  query StableRanges($id: ID!) {
    analysis(id: $id) {
      stableRanges {
        member {
          firmId
        }
        least
        most
      }
    }
  }
`);

export function SharesView({ consortium, analysis }: ResultProps): ReactElement {
  const { id, agreed, isExhaustive } = analysis;
  const money = moneyIn(analysis.currency);
  const ranges = useAnalysisApi(StableRanges, { id }, { enabled: isExhaustive });
  if (!agreed)
    return (
      <Section title="No agreed split" lead="Agree on a method under Methods to see each firm’s share." />
    );

  const rows = agreed.shares.map((share, position) => {
    const saving = difference(share.standaloneCost, share.rounded);
    const rate = Number(saving) / Number(share.standaloneCost) || 0;
    return { ...share, saving, rate, range: ranges.data?.analysis?.stableRanges?.[position] };
  });
  const letters = Math.max(
    ...rows
      .flatMap(({ range }) => (range ? [range.least, range.most] : []))
      .map((amount) => money(amount).length),
  );
  const topRate = Math.max(...rows.map(({ rate }) => rate).filter(Number.isFinite));

  return (
    <>
      <Section
        title="What each firm pays"
        lead={
          isExhaustive &&
          'The stable range runs from the least to the most that a firm pays in any stable split. The dot is its share.'
        }
      >
        <Table
          label="Shares"
          rows={rows}
          nameOf={({ member }) => member.name}
          columns={[
            { heading: 'Firm', cell: ({ member }) => member.name, total: 'Together' },
            {
              heading: 'Alone',
              kind: 'number',
              cell: (row) => money(row.standaloneCost),
              rank: (row) => Number(row.standaloneCost),
              total: money(analysis.standaloneCost),
            },
            {
              heading: 'Share',
              kind: 'number',
              cell: (row) => <strong>{money(row.rounded)}</strong>,
              rank: (row) => Number(row.rounded),
              total: money(analysis.totalCost),
            },
            agreed.isEstimate && {
              heading: 'Standard error',
              kind: 'number',
              cell: (row) => `± ${money(String(row.standardError ?? 0))}`,
            },
            {
              heading: 'Saves',
              kind: 'number',
              cell: (row) => money(row.saving),
              rank: (row) => Number(row.saving),
              total: money(analysis.savings),
            },
            {
              heading: 'Saves, %',
              kind: 'number',
              cell: (row) => percent(row.saving, row.standaloneCost),
              rank: (row) => row.rate,
              total: percent(analysis.savings, analysis.standaloneCost),
            },
            isExhaustive
              ? {
                  heading: 'Stable range',
                  kind: 'figure',
                  cell: ({ range, rounded }) =>
                    range ? <RangeStrip {...range} share={rounded} money={money} letters={letters} /> : '…',
                }
              : {
                  heading: 'Saving, to scale',
                  kind: 'figure',
                  cell: ({ rate }) => <SavingBar part={rate / topRate} />,
                },
          ]}
        />
        {ranges.isError && <Loaded query={ranges}>{() => null}</Loaded>}
        {rows.some(({ rounded }) => rounded.startsWith('-')) && (
          <p className="muted">
            A firm with a negative share is paid: its terms save the others more than its own demand costs.
          </p>
        )}
        <RoundingNotice consortium={consortium} analysis={analysis} />
        {!isExhaustive && (
          <NotEnumerated consortium={consortium} analysis={analysis}>
            So there are no stable ranges. Period prices are proven stable at any size.
          </NotEnumerated>
        )}
      </Section>
      <Contributions analysis={analysis} />
    </>
  );
}
