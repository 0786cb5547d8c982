import type { ReactElement } from 'react';
import { POLL_MS, useApi } from '../api/hooks.js';
import { ComputationStatus } from '../consortium/computation-status.js';
import { difference } from '../format/arithmetic.js';
import { counted, moneyIn, percent } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { METHOD_IDEAS, methodName } from '../format/wording.js';
import { DownloadButton } from '../ui/action-button.js';
import { VerdictBadge } from '../ui/badge.js';
import { Figures } from '../ui/figures.js';
import { Loaded } from '../ui/loaded.js';
import { Section } from '../ui/section.js';
import { OwnFirmQuery, type OwnScenario } from './own-firm.js';

type Consortium = OwnScenario['consortia'][number];

/** All that concerns a member's money, for each consortium that it belongs to. */
export function OwnMoney({ firmId }: { firmId: string }): ReactElement {
  return (
    <Loaded query={useApi(OwnFirmQuery, {}, { refetchInterval: POLL_MS })}>
      {({ scenarios: { nodes } }) =>
        nodes[0]?.consortia.length ? (
          nodes[0].consortia.map((consortium) => (
            <OwnShare key={consortium.id} consortium={consortium} firmId={firmId} />
          ))
        ) : (
          <Section
            title="Your share"
            lead="It appears here once the planner shows the group’s result to its members."
          />
        )
      }
    </Loaded>
  );
}

function OwnShare({ consortium, firmId }: { consortium: Consortium; firmId: string }): ReactElement {
  const { name, analysis } = consortium;
  return (
    <Section
      title={name}
      lead={
        analysis &&
        `${counted(analysis.members.length, 'firm')} · computed ${dateAndTime(analysis.createdAt)}`
      }
      actions={
        analysis?.agreed && (
          <DownloadButton path={`analyses/${analysis.id}/statements/${firmId}.xlsx`}>
            Download statement
          </DownloadButton>
        )
      }
    >
      <ComputationStatus consortium={consortium} canCompute={false} />
      {analysis && <Share analysis={analysis} />}
    </Section>
  );
}

function Share({
  analysis: { agreed, currency, totalCost, savings },
}: {
  analysis: NonNullable<Consortium['analysis']>;
}): ReactElement {
  if (!agreed?.shares[0])
    return <p>The agreed method does not fit this result. Ask a planner to choose another.</p>;
  const money = moneyIn(currency);
  const { rounded, standaloneCost, standardError } = agreed.shares[0];
  const saving = difference(standaloneCost, rounded);
  const size = (amount: string): ReactElement => <strong>{money(amount.replace('-', ''))}</strong>;
  const rate = percent(saving.replace('-', ''), standaloneCost);
  return (
    <>
      <p className="sentence" aria-live="polite">
        You {rounded.startsWith('-') ? 'are paid' : 'pay'} {agreed.isEstimate && 'an estimated '}
        {size(rounded)}, which{' '}
        {saving.startsWith('-') ? (
          <>
            is {size(saving)} ({rate}) more than ordering alone
          </>
        ) : (
          <>
            saves you {size(saving)} ({rate})
          </>
        )}
        .
      </p>
      <p>
        <VerdictBadge verdict={agreed.stability.verdict} /> {agreed.stability.explanation}
      </p>
      <Figures
        items={{
          'Your cost alone': money(standaloneCost),
          'Your share': money(rounded),
          ...(standardError !== null && { 'Its standard error': money(String(standardError)) }),
          'Your saving': money(saving),
          'All members pay': money(totalCost),
          'All members save': money(savings),
        }}
      />
      <p className="muted">
        Method: {methodName(agreed)}. {METHOD_IDEAS[agreed.method]}
      </p>
    </>
  );
}
