import { print } from 'graphql';
import { createClient } from 'graphql-ws';
import { useEffect, useState } from 'react';
import { refresh } from './cache.js';
import { graphql, type ResultOf } from './graphql.js';
import { login } from './key.js';

const RECONNECT_MS = 3_000;

const Updates = graphql(`
  subscription Updates($id: ID!) {
    computationUpdated(consortiumId: $id, includeCurrent: true) {
      id
      status
      progress
    }
  }
`);
type Update = ResultOf<typeof Updates>['computationUpdated'];

/** Follows a consortium's computations, and refreshes the page whenever one begins or ends. */
export function useLiveComputation(id: string): Update | undefined {
  const [update, setUpdate] = useState<Update>();
  useEffect(() => {
    let seen = '';
    let isWatching = true;
    const refreshIfWatching = (): void => void (isWatching && refresh());
    const socket = createClient({
      url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
      connectionParams: { authorization: `Bearer ${login.get().key}` },
      retryAttempts: Infinity,
      shouldRetry: () => true,
      retryWait: () => new Promise((resolve) => setTimeout(resolve, RECONNECT_MS)),
      // A closed socket gives no reason. An HTTP request shows whether the server is down or the key revoked.
      on: { closed: refreshIfWatching },
    });
    const unsubscribe = socket.subscribe<ResultOf<typeof Updates>>(
      { query: print(Updates), variables: { id } },
      {
        next({ data }) {
          if (!data) return;
          const state = `${data.computationUpdated.id} ${data.computationUpdated.status}`;
          if (state !== seen) refreshIfWatching();
          seen = state;
          setUpdate(data.computationUpdated);
        },
        error: refreshIfWatching,
        complete: refreshIfWatching,
      },
    );
    return () => {
      isWatching = false;
      // The socket closes with its last subscription.
      unsubscribe();
    };
  }, [id]);
  return update;
}
