import { useIsFetching } from '@tanstack/react-query';
import { useEffect, useRef, type AnchorHTMLAttributes, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { Link, useLocation, useSearchParams } from 'wouter';
import { dateAndTime } from '../format/time.js';
import { methodName, periodSpan } from '../format/wording.js';
import { Figures } from '../ui/figures.js';
import { Notice } from '../ui/notice.js';
import { OwnPart } from './own-part.js';
import type { PaymentRecord } from './records.js';
import '../styles/payments.css';

/** The present address, with the statements of a record and firm opened or closed. */
function useAddress(): (opened: Record<string, string>) => string {
  const [path] = useLocation();
  const [search] = useSearchParams();
  const kept = [...search].filter(([name]) => name !== 'statement' && name !== 'firm');
  return (opened) => `${path}?${new URLSearchParams([...kept, ...Object.entries(opened)]).toString()}`;
}

type LinkProps = AnchorHTMLAttributes<HTMLAnchorElement> & { record: { id: string }; firmId?: string };

/** Opens one firm's statement, or all of them. The record's `StatementSheet` must be on the page. */
export function StatementLink({ record, firmId, ...link }: LinkProps): ReactElement {
  return <Link {...link} href={useAddress()({ statement: record.id, ...(firmId && { firm: firmId }) })} />;
}

/** Takes the place of the page while the address names this record, so that paper gets nothing else. */
export function StatementSheet({ record }: { record: PaymentRecord }): ReactElement | null {
  const [search] = useSearchParams();
  if (search.get('statement') !== record.id) return null;
  return createPortal(<Sheet record={record} firmId={search.get('firm')} />, document.body);
}

function Sheet({ record, firmId }: { record: PaymentRecord; firmId: string | null }): ReactElement {
  const address = useAddress();
  const isLoading = useIsFetching({ queryKey: ['own orders'] }) > 0;
  const sheet = useRef<HTMLElement>(null);
  useEffect(() => {
    sheet.current?.focus();
    scrollTo(0, 0);
  }, []);
  const accounts = record.settlement.accounts.filter(({ member }) => !firmId || member.firmId === firmId);

  return (
    <main className="sheet" ref={sheet} tabIndex={-1}>
      <div className="actions">
        <Link className="button" href={address({})}>
          Back
        </Link>
        <button className="primary" disabled={isLoading} onClick={() => print()}>
          Print or save as PDF
        </button>
        {accounts.length > 1 && <span className="muted">Each firm’s statement starts a new page.</span>}
      </div>
      {accounts.map((account) => (
        <article key={account.member.firmId} className="card statement">
          <header>
            <p className="muted">{record.consortiumName}</p>
            <h1>Statement for {account.member.name}</h1>
          </header>
          <Figures
            items={{
              Date: dateAndTime(record.createdAt),
              Covers: periodSpan(record.periods),
              'Method of splitting': methodName(record),
              'Revision of the figures': String(record.revision),
            }}
          />
          {record.caution && <Notice tone="warning" title={record.caution} />}
          <OwnPart record={record} account={account} isUnpaged />
          <small>Reference: {record.id}</small>
        </article>
      ))}
    </main>
  );
}
