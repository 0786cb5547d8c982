import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages } from '../api/all-pages.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { request } from '../api/request.js';

const Keys = graphql(`
  query Keys($after: String) {
    apiKeys(first: 200, after: $after) {
      nodes {
        id
        name
        role
        firmId
        scenarioIds
        expiresAt
        revokedAt
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);
export type Key = ResultOf<typeof Keys>['apiKeys']['nodes'][number];

export function useKeys(): UseQueryResult<Key[]> {
  return useQuery({
    queryKey: ['keys'],
    queryFn: ({ signal }) => allPages(async (after) => (await request(Keys, { after }, signal)).apiKeys),
  });
}
