import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages } from '../api/all-pages.js';
import { graphql, type ResultOf } from '../api/graphql.js';
import { request } from '../api/request.js';

const ScenarioList = graphql(`
  query ScenarioList($after: String) {
    scenarios(first: 50, after: $after) {
      nodes {
        id
        name
        currency
        createdAt
        consortia {
          id
          name
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);
export type ListedScenario = ResultOf<typeof ScenarioList>['scenarios']['nodes'][number];

/** Every scenario that the key reaches, newest first. */
export function useScenarioList(): UseQueryResult<ListedScenario[]> {
  return useQuery({
    queryKey: ['scenarios'],
    queryFn: async ({ signal }) =>
      (await allPages(async (after) => (await request(ScenarioList, { after }, signal)).scenarios)).reverse(),
  });
}
