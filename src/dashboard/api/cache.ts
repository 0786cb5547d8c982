import { QueryClient } from '@tanstack/react-query';

export const cache = new QueryClient({
  // The browser's own idea of being offline says nothing about a server on the same machine.
  defaultOptions: {
    queries: { networkMode: 'always', retry: false },
    mutations: { networkMode: 'always' },
  },
});

/** Refetches every query whose answer can change, and every query that failed. */
export function refresh(): Promise<void> {
  return cache.invalidateQueries({
    predicate: ({ meta, state }) => !meta?.isFixed || state.status === 'error',
  });
}
