import { useRef, useState, type ReactElement } from 'react';
import { Field, Lines } from './fields.js';

/** A text to pass on, such as a link, with a button that copies it. */
export function CopyField({ label, value }: { label: string; value: string }): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [copied, setCopied] = useState<string>();
  const Control = value.includes('\n') ? Lines : Field;

  function copy(): void {
    frame.current!.querySelector<HTMLInputElement>('input, textarea')!.select();
    // navigator.clipboard is missing where the page is served without HTTPS.
    if (document.execCommand('copy')) setCopied(value);
  }

  return (
    <div ref={frame} className="copy-field">
      <Control
        label={label}
        readOnly
        value={value}
        onFocus={({ target }: { target: { select(): void } }) => target.select()}
      />
      <button type="button" aria-live="polite" onClick={copy}>
        {copied === value ? 'Copied' : 'Copy'}
      </button>
    </div>
  );
}
