import { useState, type ReactElement } from 'react';
import { graphql, type AllocationMethod, type ResultOf } from '../../api/graphql.js';
import { useAnalysisApi } from '../../api/hooks.js';
import { counted, moneyIn, quantity } from '../../format/numbers.js';
import { inMethodOrder, listSome, MEASURES, methodName } from '../../format/wording.js';
import { VerdictBadge } from '../../ui/badge.js';
import { Choice } from '../../ui/fields.js';
import { Loaded } from '../../ui/loaded.js';
import { Section } from '../../ui/section.js';
import { Table } from '../../ui/table.js';

const SETTINGS: Record<string, string> = {
  backlogRule: 'The backlog rule',
  currency: 'The currency',
  isExhaustive: 'Going through every coalition',
};

const Compare = graphql(`
  query Compare($fromId: ID!, $toId: ID!) {
    compareAnalyses(fromId: $fromId, toId: $toId) {
      from {
        currency
      }
      to {
        currency
      }
      totalCost {
        from
        to
        change
      }
      savings {
        from
        to
        change
      }
      addedMembers {
        name
      }
      removedMembers {
        name
      }
      addedPeriods
      removedPeriods
      addedOrderPeriods
      removedOrderPeriods
      settingChanges {
        field
        from
        to
      }
      inputChangeCount
      inputChanges(first: 200) {
        member {
          name
        }
        label
        measure
        from
        to
      }
      allocations {
        method
        isEstimate
        fromVerdict
        toVerdict
        shares {
          member {
            name
          }
          from
          to
          change
        }
      }
    }
  }
`);
type Changes = NonNullable<ResultOf<typeof Compare>['compareAnalyses']>;

export function Comparison({
  fromId,
  toId,
  method,
}: {
  fromId: string;
  toId: string;
  method?: AllocationMethod;
}): ReactElement {
  return (
    <Loaded query={useAnalysisApi(Compare, { fromId, toId })}>
      {({ compareAnalyses: changes }) =>
        changes ? (
          <>
            <Outcome changes={changes} agreed={method} />
            <Inputs changes={changes} />
          </>
        ) : (
          <Section title="One of these results is no longer kept" lead="Choose two runs from the list." />
        )
      }
    </Loaded>
  );
}

function Outcome({ changes, agreed }: { changes: Changes; agreed?: AllocationMethod }): ReactElement {
  const [method, setMethod] = useState<string | undefined>(agreed);
  const allocations = inMethodOrder(changes.allocations);
  const allocation = allocations.find((each) => each.method === method) ?? allocations[0];
  const isSameCurrency = changes.from.currency === changes.to.currency;
  const before = (amount: string | null): string =>
    amount === null ? '–' : moneyIn(changes.from.currency)(amount);
  const after = (amount: string | null): string =>
    amount === null ? '–' : moneyIn(changes.to.currency)(amount);
  const change = (amount: string | null): string =>
    amount === null || !isSameCurrency ? '–' : moneyIn(changes.to.currency).change(amount);
  const { totalCost, savings } = changes;

  const lists = {
    Joined: changes.addedMembers.map(({ name }) => name),
    Left: changes.removedMembers.map(({ name }) => name),
    'Periods added': changes.addedPeriods,
    'Periods removed': changes.removedPeriods,
    'New orders in': changes.addedOrderPeriods,
    'No more orders in': changes.removedOrderPeriods,
  };
  const notes = [
    ...Object.entries(lists).flatMap(([label, names]) =>
      names.length > 0 ? `${label}: ${listSome(names, 10)}.` : [],
    ),
    ...changes.settingChanges.map(
      ({ field, from, to }) => `${SETTINGS[field] ?? field} went from ${from ?? 'none'} to ${to ?? 'none'}.`,
    ),
  ];

  return (
    <Section
      title="What changed in the result"
      actions={
        <Choice
          label="Shares under"
          options={Object.fromEntries(allocations.map((each) => [each.method, methodName(each)]))}
          value={allocation.method}
          onChange={(event) => setMethod(event.target.value)}
        />
      }
    >
      <p className="finding">
        The cost went from {before(totalCost.from)} to <strong>{after(totalCost.to)}</strong>, and the savings
        from {before(savings.from)} to <strong>{after(savings.to)}</strong>.
      </p>
      {notes.length > 0 && (
        <ul className="plain">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      <Table
        label="Changes in shares"
        rows={allocation.shares}
        nameOf={({ member }) => member.name}
        columns={[
          { heading: 'Firm', cell: ({ member }) => member.name, total: 'Together' },
          {
            heading: 'From',
            kind: 'number',
            note: allocation.fromVerdict && <VerdictBadge verdict={allocation.fromVerdict} />,
            cell: ({ from }) => before(from),
            total: before(totalCost.from),
          },
          {
            heading: 'To',
            kind: 'number',
            note: allocation.toVerdict && <VerdictBadge verdict={allocation.toVerdict} />,
            cell: ({ to }) => after(to),
            total: after(totalCost.to),
          },
          {
            heading: 'Change',
            kind: 'number',
            cell: (row) => <strong>{change(row.change)}</strong>,
            rank: (row) => Number(row.change),
            total: change(totalCost.change),
          },
        ]}
      />
    </Section>
  );
}

function Inputs({ changes: { inputChangeCount, inputChanges } }: { changes: Changes }): ReactElement | null {
  if (inputChangeCount === 0) return null;
  return (
    <Section
      title={`${counted(inputChangeCount, 'value')} changed in the inputs`}
      lead={inputChanges.length < inputChangeCount && `The first ${inputChanges.length} are listed.`}
    >
      <Table
        label="Changes in inputs"
        rows={inputChanges}
        nameOf={({ member }) => member.name}
        columns={[
          { heading: 'Firm', cell: ({ member }) => member.name },
          { heading: 'Period', cell: ({ label }) => label },
          { heading: 'Measure', cell: ({ measure }) => MEASURES[measure] },
          { heading: 'From', kind: 'number', cell: ({ from }) => (from === null ? '–' : quantity(from)) },
          { heading: 'To', kind: 'number', cell: ({ to }) => (to === null ? '–' : quantity(to)) },
        ]}
      />
    </Section>
  );
}
