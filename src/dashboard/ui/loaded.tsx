import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from './notice.js';

interface Props<Data> {
  query: UseQueryResult<Data>;
  waiting?: string;
  children: (data: Data) => ReactNode;
}

/** A query's data, or why there is none yet. Data that is already here outlasts a failed refresh. */
export function Loaded<Data>({ query, waiting = 'Loading…', children }: Props<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error)
    return (
      <p className="loading" role="status">
        {waiting}
      </p>
    );
  return (
    <Notice
      tone="error"
      title="This could not be loaded"
      action={<button onClick={() => void query.refetch()}>Try again</button>}
    >
      {query.error.message}
    </Notice>
  );
}
