import { useEffect, useId, useRef, type ReactElement, type ReactNode } from 'react';

interface Props {
  title: string;
  onClose: () => void;
  /** Selects the element that gets the focus. Without it, the first control does. */
  firstFocus?: string;
  children: (close: () => void) => ReactNode;
}

/** A modal dialog, open from the moment it is drawn. */
export function Dialog({ title, onClose, firstFocus, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    dialog.current?.showModal();
    if (firstFocus) dialog.current?.querySelector<HTMLElement>(firstFocus)?.focus();
  }, [firstFocus]);
  function close(): void {
    if (!dialog.current?.open) return;
    dialog.current.close();
    // The browser's own event comes later, by when this may be showing something new.
    onClose();
  }
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId}>{title}</h2>
      {children(close)}
    </dialog>
  );
}
