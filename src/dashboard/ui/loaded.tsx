import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from './notice.js';

interface Props<Data> {
  query: UseQueryResult<Data>;
  waiting?: string;
  children: (data: Data) => ReactNode;
}

/** A query's data, or why there is none yet. Data that is already here outlasts a failed refresh. */
export function Loaded<Data>({ query, waiting, children }: Props<Data>): ReactNode {
  return query.data !== undefined ? children(query.data) : <Pending query={query} waiting={waiting} />;
}

/** That a query is loading, or why it failed. */
export function Pending<Data>({ query, waiting = 'Loading…' }: Omit<Props<Data>, 'children'>): ReactNode {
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
