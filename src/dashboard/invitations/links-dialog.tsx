import type { ReactElement } from 'react';
import { counted } from '../format/numbers.js';
import { dateAndTime } from '../format/time.js';
import { CopyField } from '../ui/copy-field.js';
import { Dialog } from '../ui/dialog.js';
import type { InvitationLink } from './invitations.js';

interface Props {
  scenarioName: string;
  links: readonly InvitationLink[];
  onClose: () => void;
}

/** Shows new invitation links. The server keeps only their hashes, so this is the one time that they are seen. */
export function LinksDialog({ scenarioName, links, onClose }: Props): ReactElement {
  const [{ firmName, link, expiresAt }] = links;
  const isOne = links.length === 1;
  const until = dateAndTime(expiresAt);
  const subject = `Your figures for ${scenarioName}`;
  const body = `Please enter the demand and costs of ${firmName} here:\r\n\r\n${link}\r\n\r\nThe link works once, until ${until}.`;
  // The apostrophe keeps a spreadsheet from taking a name for a formula.
  const rows = links.map((each) => `${each.firmName.replace(/^[=+\-@"]/, "'$&")}\t${each.link}`);

  return (
    <Dialog
      title={isOne ? `Send this link to ${firmName}` : `Send these ${counted(links.length, 'link')}`}
      onClose={onClose}
    >
      {(close) => (
        <>
          <p>
            {isOne ? 'It' : 'Paste them into Excel, or a mail merge. Each'} works once, until {until}, and
            gives the firm a page of its own. Lotshare sends no email, and shows{' '}
            {isOne ? 'the link' : 'the links'} only now.
          </p>
          <CopyField
            label={isOne ? 'Invitation link' : 'Firms and their links'}
            value={isOne ? link : rows.join('\n')}
          />
          {['localhost', '127.0.0.1', '[::1]'].includes(location.hostname) && (
            <p className="muted">
              A link to {location.hostname} opens only on this computer. To invite others, open Lotshare at an
              address that they can reach.
            </p>
          )}
          <div className="actions">
            <button type="button" className="primary" onClick={close}>
              Done
            </button>
            {isOne && (
              <a
                className="button"
                href={`mailto:?subject=${encodeURIComponent(subject)}&body=${encodeURIComponent(body)}`}
              >
                Write an email
              </a>
            )}
          </div>
        </>
      )}
    </Dialog>
  );
}
