import type { ReactElement } from 'react';
import { Rejection } from '../api/errors.js';
import { counted } from '../format/numbers.js';
import { Notice } from './notice.js';

/** Why something that the user did failed. A fault in a file begins with its row and column. */
export function Problem({ error }: { error: Error | null }): ReactElement | null {
  if (!error) return null;
  if (!(error instanceof Rejection))
    return (
      <Notice tone="error" title="That did not work">
        {error.message}
      </Notice>
    );
  const { faults } = error;
  return (
    <Notice tone="error" title={`Nothing was changed: ${counted(faults.length, 'fault')} to mend`}>
      <ul className="findings" tabIndex={faults.length > 5 ? 0 : undefined}>
        {faults.map(({ message }, index) => (
          <li key={index}>{message}</li>
        ))}
      </ul>
    </Notice>
  );
}
