import { useState, type ReactElement } from 'react';
import { login } from '../api/key.js';
import { CopyField } from '../ui/copy-field.js';
import { Dialog } from '../ui/dialog.js';

const NEW_KEY_ITEM = 'lotshare.isNewKey';

export function markKeyAsNew(): void {
  sessionStorage.setItem(NEW_KEY_ITEM, 'true');
}

/** A member's way back in. It opens by itself after joining, since nobody else has the key. */
export function OwnLinkButton(): ReactElement {
  const [isOpen, setOpen] = useState(sessionStorage.getItem(NEW_KEY_ITEM) !== null);

  function dismiss(): void {
    sessionStorage.removeItem(NEW_KEY_ITEM);
    setOpen(false);
  }

  return (
    <>
      <button onClick={() => setOpen(true)}>Your sign-in link</button>
      {isOpen && (
        <Dialog title="Keep your sign-in link" onClose={dismiss}>
          {(close) => (
            <>
              <p>
                You need it to come back once you have closed this tab. Keep it as you would a password:
                whoever has it acts for your firm. If you lose it, ask the planner for a new invitation.
              </p>
              <CopyField label="Sign-in link" value={`${location.origin}/#key=${login.get().key}`} />
              <div className="actions">
                <button className="primary" onClick={close}>
                  I have kept it
                </button>
              </div>
            </>
          )}
        </Dialog>
      )}
    </>
  );
}
