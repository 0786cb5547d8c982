import type { ReactElement } from 'react';
import { counted } from '../format/numbers.js';
import { Notice } from '../ui/notice.js';

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactElement | null {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning" title={`${counted(warnings.length, 'warning')} to check`}>
      <ul className="findings" tabIndex={warnings.length > 5 ? 0 : undefined}>
        {warnings.map((warning) => (
          <li key={warning}>{warning}</li>
        ))}
      </ul>
    </Notice>
  );
}
