import { useMemo, useState, type ReactElement } from 'react';
import { graphql } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { difference, remainder } from '../../format/arithmetic.js';
import { moneyIn, type Money } from '../../format/numbers.js';
import { parseNumber } from '../../format/typed-numbers.js';
import { Choice } from '../../ui/fields.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';
import { useSettled } from '../../ui/use-settled.js';
import { Judgement, type ResultProps } from '../consortium.js';
import { useMethodInAddress } from '../method-in-address.js';
import { AllocationsQuery, type Allocation } from '../methods/allocations.js';
import { Nearest, NearestShare, TrialVerdict } from './trial-verdict.js';

const Check = graphql(
  `
    query Check($id: ID!, $shares: [FirmAmountInput!]!) {
      analysis(id: $id) {
        checkAllocation(shares: $shares) {
          ...Judgement
        }
      }
    }
  `,
  [Judgement],
);

const Mend = graphql(
  `
    query Mend($id: ID!, $shares: [FirmAmountInput!]!) {
      analysis(id: $id) {
        checkAllocation(shares: $shares) {
          nearestStable {
            ...Nearest
          }
        }
      }
    }
  `,
  [Nearest],
);

/** `exact` is what gets checked: a share such as 58/3 has no decimal that would pass for it. */
type Proposal =
  | { text: string; amount: string; exact: string; fault?: never }
  | { text: string; fault: string; amount?: never; exact?: never };

function typed(text: string): Proposal {
  const reading = parseNumber(text);
  return 'fault' in reading
    ? { text, fault: reading.fault }
    : { text, amount: reading.value, exact: reading.value };
}

function given({ amount, fraction }: { amount: string; fraction?: string }, money: Money): Proposal {
  return { text: money.plain(amount), amount, exact: fraction ?? amount };
}

export function TryShares({ analysis }: ResultProps): ReactElement {
  const { method, options, choose } = useMethodInAddress(analysis);
  // A new result must not wipe out what is being typed.
  const query = useAnalysisApi(AllocationsQuery, { id: analysis.id }, { keepsPrevious: true });
  return (
    <Section
      title="Would your own split hold?"
      lead="These start as a method’s rounded shares. Change any of them: nothing is stored."
      actions={
        <Choice
          label="Start from"
          options={options}
          value={method}
          onChange={(event) => choose(event.target.value)}
        />
      }
    >
      <Loaded query={query}>
        {(data) => {
          const start = data.analysis?.allocations.find((allocation) => allocation.method === method);
          return start && <Trial key={method} analysis={analysis} start={start} />;
        }}
      </Loaded>
    </Section>
  );
}

function Trial({ analysis, start }: Pick<ResultProps, 'analysis'> & { start: Allocation }): ReactElement {
  const { id, members, totalCost } = analysis;
  const money = useMemo(() => moneyIn(analysis.currency), [analysis.currency]);
  const [edited, setProposals] = useState<Proposal[]>();
  const initial = useMemo(
    () => start.shares.map(({ rounded }) => given({ amount: rounded }, money)),
    [start, money],
  );
  const proposals = edited ?? initial;
  const settled = useSettled(proposals);
  const exacts = proposals.flatMap(({ exact }) => exact ?? []);
  const isReadable = exacts.length === members.length;
  const isCurrent = isReadable && settled === proposals;

  const variables = {
    id,
    shares: members.map(({ firmId }, position) => ({ firmId, amount: settled[position].exact ?? '0' })),
  };
  const check = useAnalysisApi(Check, variables, { enabled: isCurrent });
  const judgement = isCurrent ? check.data?.analysis?.checkAllocation : undefined;
  const isUnstable = judgement?.verdict === 'UNSTABLE';
  const mend = useAnalysisApi(Mend, variables, { enabled: isUnstable });
  const nearest = isUnstable ? mend.data?.analysis?.checkAllocation?.nearestStable : undefined;

  const unassigned = isReadable ? remainder(totalCost, exacts).amount : undefined;
  const set = (position: number, proposal: Proposal): void =>
    setProposals(proposals.with(position, proposal));
  const balance = (position: number): void =>
    set(position, given(remainder(totalCost, exacts.toSpliced(position, 1)), money));
  const rows = members.map((member, position) => ({
    ...member,
    position,
    alone: start.shares[position].standaloneCost,
    proposal: proposals[position],
  }));

  return (
    <>
      <TrialVerdict
        analysis={analysis}
        judgement={judgement}
        obstacle={isReadable ? check.error?.message : 'Mend the marked share to get a verdict.'}
      >
        {nearest && (
          <button
            className="primary"
            onClick={() => setProposals(nearest.shares.map((share) => given(share, money)))}
          >
            Use the nearest stable split
          </button>
        )}
        {isUnstable && !nearest && (
          <span className="muted">
            {mend.error?.message ??
              (mend.data
                ? 'Finding the nearest stable split needs every coalition. Period prices are stable at any size.'
                : 'Finding the nearest stable split…')}
          </span>
        )}
      </TrialVerdict>
      <Table
        label="Your split"
        rows={rows}
        keyOf={({ firmId }) => firmId}
        nameOf={({ name }) => name}
        columns={[
          { heading: 'Firm', cell: ({ name }) => name, total: 'Together' },
          {
            heading: 'Your share',
            kind: 'number',
            total: unassigned && money(difference(totalCost, unassigned)),
            cell: ({ name, position, proposal }) => (
              <>
                {unassigned && unassigned !== '0' && (
                  <button
                    className="quiet"
                    title={`Add ${money(unassigned)}, so that the shares cover the cost`}
                    aria-label={`Balance on ${name}`}
                    onClick={() => balance(position)}
                  >
                    Balance
                  </button>
                )}
                <input
                  className="amount"
                  inputMode="decimal"
                  aria-label={`Share of ${name}`}
                  aria-invalid={proposal.fault !== undefined}
                  value={proposal.text}
                  onChange={(event) => set(position, typed(event.target.value))}
                />
                {proposal.fault && <small className="fault">{proposal.fault}</small>}
              </>
            ),
          },
          {
            heading: 'Alone',
            kind: 'number',
            cell: ({ alone }) => money(alone),
            total: money(analysis.standaloneCost),
          },
          {
            heading: 'Saves',
            kind: 'number',
            cell: ({ alone, proposal }) => proposal.amount && money(difference(alone, proposal.amount)),
          },
          {
            heading: 'Nearest stable split',
            kind: 'number',
            total: nearest && money(totalCost),
            cell: ({ position, proposal }) =>
              nearest && proposal.amount ? (
                <NearestShare
                  nearest={nearest.shares[position].amount}
                  tried={proposal.amount}
                  money={money}
                />
              ) : (
                '–'
              ),
          },
        ]}
      />
    </>
  );
}
