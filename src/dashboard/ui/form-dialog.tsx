import { useEffect, useId, useRef, useState, type ReactElement } from 'react';
import { Form, type FormProps } from './form.js';

interface Props extends Omit<FormProps, 'onDone' | 'onCancel'> {
  /** The text of the button that opens it. */
  opener: string;
  title: string;
  /** A plain button for a table's row. Its accessible name is the title, which differs from row to row. */
  isQuiet?: boolean;
  disabled?: boolean;
}

/** A button that opens a form in a modal dialog. */
export function FormDialog({ opener, isQuiet, disabled, ...dialog }: Props): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className={isQuiet ? 'quiet' : undefined}
        aria-label={isQuiet ? dialog.title : undefined}
        disabled={disabled}
        onClick={() => setOpen(true)}
      >
        {opener}
      </button>
      {isOpen && <Modal {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}

function Modal({
  title,
  onClose,
  ...form
}: FormProps & { title: string; onClose: () => void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const close = (): void => dialog.current?.close();
  useEffect(() => {
    dialog.current?.showModal();
    // A stray Enter must not delete anything.
    if (form.isDestructive) dialog.current?.querySelector<HTMLElement>('button[type=button]')?.focus();
  }, [form.isDestructive]);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={onClose}>
      <h2 id={titleId}>{title}</h2>
      <Form {...form} onDone={close} onCancel={close} />
    </dialog>
  );
}
