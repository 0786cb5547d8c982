import { graphql, type ResultOf } from '../../api/graphql.js';
import { Judgement } from './consortium.js';

export const AllocationsQuery = graphql(
  `
    query Allocations($id: ID!) {
      analysis(id: $id) {
        allocations {
          method
          isEstimate
          shares {
            standaloneCost
            amount
            rounded
            standardError
          }
          stability {
            ...Judgement
          }
        }
      }
    }
  `,
  [Judgement],
);

export const StableRanges = graphql(`
  query StableRanges($id: ID!) {
    analysis(id: $id) {
      stableRanges {
        least
        most
      }
    }
  }
`);

export type Allocation = NonNullable<ResultOf<typeof AllocationsQuery>['analysis']>['allocations'][number];
