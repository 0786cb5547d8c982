import {
  keepPreviousData,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { refresh } from './cache.js';
import { request } from './request.js';

/** The subscription reports only computations. Polling catches other changes, such as a new agreement. */
export const POLL_MS = 10_000;

interface Options {
  enabled?: boolean;
  refetchInterval?: number;
  /** Shows the last answer until the one for new variables is in. */
  keepsPrevious?: boolean;
}

export function useApi<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  { keepsPrevious, isFixed, ...options }: Options & { isFixed?: boolean } = {},
): UseQueryResult<Data> {
  return useQuery<Data>({
    queryKey: [print(document), variables],
    queryFn: ({ signal }) => request(document, variables, signal),
    placeholderData: keepsPrevious ? keepPreviousData : undefined,
    staleTime: isFixed ? Infinity : 0,
    meta: { isFixed },
    ...options,
  });
}

/** For a question about an analysis, whose answer never changes. */
export function useAnalysisApi<Data, Variables>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  options?: Options,
): UseQueryResult<Data> {
  return useApi(document, variables, { ...options, isFixed: true });
}

/** A mutation that stays pending until the page has been refetched, and so shows its effect. */
export function useAction<Input = void, Output = unknown>(
  act: (input: Input) => Promise<Output>,
): UseMutationResult<Output, Error, Input> {
  return useMutation({ mutationFn: act, onSettled: refresh });
}
