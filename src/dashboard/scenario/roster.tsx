import { useState, type ReactElement } from 'react';
import { Link } from 'wouter';
import { usePurchases } from '../figures/purchases.js';
import { whoIs } from '../format/key-name.js';
import { counted, quantity } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { AddFirmsButton } from './add-firms.js';
import type { Scenario, ScenarioProps } from './scenario.js';
import { useViewer } from '../session/viewer.js';
import { ActionButton } from '../ui/action-button.js';
import { Tick } from '../ui/fields.js';
import { FormDialog } from '../ui/form-dialog.js';
import { Section } from '../ui/section.js';
import { Table } from '../ui/table.js';
import {
  invite,
  useInvitations,
  withdraw,
  type Invitation,
  type InvitationLink,
} from '../invitations/invitations.js';
import { LinksDialog } from '../invitations/links-dialog.js';

type Firm = Scenario['firms'][number];

/** Fewer firms than this are taken in at a glance, and invited one by one. */
const MANY_FIRMS = 6;

const isLive = ({ status }: Invitation): boolean => status === 'PENDING' || status === 'ACCEPTED';

/** Each firm, with whether it is invited and whether its figures are in. */
export function Roster({ scenario }: ScenarioProps): ReactElement {
  const { id, firms, products } = scenario;
  const { canPlan } = useViewer();
  const invitations = useInvitations(id);
  const purchases = usePurchases(scenario).data;
  const [links, setLinks] = useState<InvitationLink[]>([]);
  const [wantsAwaited, setWantsAwaited] = useState(false);
  const awaited = firms.filter(({ isAwaited }) => isAwaited);
  const canFilter = firms.length >= MANY_FIRMS && awaited.length > 0 && awaited.length < firms.length;
  const uninvited = firms.filter((firm) => invitations?.get(firm.id)?.some(isLive) === false);

  async function inviteEach(some: readonly Firm[]): Promise<void> {
    const made: InvitationLink[] = [];
    try {
      for (const firm of some) made.push(await invite(firm));
    } finally {
      // Links that were made before a failure cannot be asked for again.
      setLinks(made);
    }
  }

  return (
    <Section
      title="Firms"
      lead="A firm is awaited until it has figures. Until then it takes no part in the plan, and pays nothing."
      actions={
        canPlan && (
          <>
            {firms.length >= MANY_FIRMS && uninvited.length > 1 && (
              <ActionButton act={() => inviteEach(uninvited)}>
                Invite {counted(uninvited.length, 'firm')}
              </ActionButton>
            )}
            <AddFirmsButton scenario={scenario} />
          </>
        )
      }
    >
      {canFilter && (
        <Tick
          label={`Show only the ${quantity(awaited.length)} awaited`}
          checked={wantsAwaited}
          onChange={({ target }) => setWantsAwaited(target.checked)}
        />
      )}
      <Table
        isProse
        label="Firms"
        rows={canFilter && wantsAwaited ? awaited : firms}
        keyOf={(firm) => firm.id}
        nameOf={({ name }) => name}
        columns={[
          {
            heading: 'Firm',
            cell: (firm) => <Link href={`/scenarios/${id}/firms/${firm.id}`}>{firm.name}</Link>,
          },
          {
            heading: 'Figures',
            cell: (firm) => {
              const count = purchases?.get(firm.id)?.length;
              if (firm.isAwaited) return <span className="badge unsure">Awaited</span>;
              return (
                <>
                  <span className="badge good">Entered</span>{' '}
                  {products.length > 1 && !!count && (
                    <small className="nowrap">
                      {quantity(count)} of {counted(products.length, 'product')}
                    </small>
                  )}
                </>
              );
            },
          },
          {
            heading: 'Last changed',
            cell: ({ figuresChangedAt: at, figuresChangedBy: by }) =>
              at && (
                <>
                  <span className="nowrap">{dateAndTime(at)}</span> {by && <small>by {whoIs(by)}</small>}
                </>
              ),
          },
          {
            heading: 'Invitation',
            cell: (firm) => invitations && invitationStatus(invitations.get(firm.id) ?? []),
          },
          canPlan && {
            heading: 'Actions',
            kind: 'actions',
            cell: (firm) =>
              invitations && (
                <InvitationActions
                  name={firm.name}
                  invitations={invitations.get(firm.id) ?? []}
                  onInvite={() => inviteEach([firm])}
                />
              ),
          },
        ]}
      />
      {links.length > 0 && (
        <LinksDialog scenarioName={scenario.name} links={links} onClose={() => setLinks([])} />
      )}
    </Section>
  );
}

function invitationStatus(invitations: readonly Invitation[]): ReactElement {
  const shown = invitations.find(isLive) ?? invitations.at(0);
  if (!shown) return <span className="muted">Not invited</span>;
  const hasJoined = invitations.some(({ status }) => status === 'ACCEPTED');
  const [state, detail] = {
    PENDING: [
      hasJoined ? 'Joined, and invited again' : 'Invited',
      `Link works until ${dateAndTime(shown.expiresAt)}`,
    ],
    ACCEPTED: ['Joined', dateAndTime(shown.acceptedAt ?? shown.createdAt)],
    EXPIRED: ['Link expired', dateAndTime(shown.expiresAt)],
    WITHDRAWN: ['Withdrawn'],
  }[shown.status];
  return (
    <>
      {state} {detail && <small className="nowrap">{detail}</small>}
    </>
  );
}

interface ActionProps {
  name: string;
  invitations: readonly Invitation[];
  onInvite: () => Promise<void>;
}

function InvitationActions({ name, invitations, onInvite }: ActionProps): ReactElement {
  const live = invitations.filter(isLive);
  const pending = live.filter(({ status }) => status === 'PENDING');
  const verb = pending.length > 0 ? 'Withdraw' : 'End access';
  return (
    <>
      {live.length > 0 && (
        <FormDialog
          isQuiet
          isDestructive
          opener={verb}
          title={pending.length > 0 ? `Withdraw the link for ${name}` : `End access for ${name}`}
          submit={verb}
          onSubmit={() => withdraw(pending.length > 0 ? pending : live)}
        >
          <p>
            {pending.length > 0
              ? 'The link stops working.'
              : 'Those who joined by invitation are signed out for good.'}{' '}
            The firm and its figures stay, and you can invite it again.
          </p>
        </FormDialog>
      )}
      <ActionButton
        className="quiet"
        aria-label={live.length > 0 ? `New link for ${name}` : `Invite ${name}`}
        title={pending.length > 0 ? 'The earlier link stops working.' : undefined}
        act={onInvite}
      >
        {live.length > 0 ? 'New link' : 'Invite'}
      </ActionButton>
    </>
  );
}
