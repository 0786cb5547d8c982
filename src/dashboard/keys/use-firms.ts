import { graphql } from '../api/graphql.js';
import { useApi } from '../api/hooks.js';

const Firms = graphql(`
  query Firms($id: ID!) {
    scenario(id: $id) {
      firms {
        id
        name
      }
    }
  }
`);

export function useFirms(scenarioId = ''): { id: string; name: string }[] {
  return useApi(Firms, { id: scenarioId }, { enabled: scenarioId !== '' }).data?.scenario?.firms ?? [];
}
