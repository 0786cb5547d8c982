import { graphql, type ResultOf } from '../api/graphql.js';

export const ScenarioQuery = graphql(`
  query Scenario($id: ID!) {
    scenario(id: $id) {
      id
      name
      revision
      currency
      backlogRule
      firms {
        id
        name
      }
      periods {
        id
        number
        label
      }
      consortia {
        id
        name
        isStale
        latestComputation {
          status
        }
      }
    }
  }
`);
export type Scenario = NonNullable<ResultOf<typeof ScenarioQuery>['scenario']>;

export interface ScenarioProps {
  scenario: Scenario;
}
