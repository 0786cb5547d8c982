import type { ReactElement } from 'react';
import type { Verdict } from '../api/graphql.js';
import { VERDICTS } from '../format/wording.js';

const LOOKS = { STABLE: ['good', '✓'], UNSTABLE: ['bad', '✕'], UNKNOWN: ['unsure', '?'] } as const;

export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactElement {
  const [tone, sign] = LOOKS[verdict];
  return (
    <span className={`badge ${tone}`}>
      <span aria-hidden="true">{sign} </span>
      {VERDICTS[verdict]}
    </span>
  );
}
