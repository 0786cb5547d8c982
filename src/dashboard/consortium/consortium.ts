import { graphql, type ResultOf } from '../api/graphql.js';

export const Judgement = graphql(`
  fragment Judgement on Stability {
    verdict
    evidence
    margin
    excess
    gainFromLeaving
    tightest {
      members {
        firmId
        name
      }
    }
  }
`);
export type Judgement = ResultOf<typeof Judgement>;

/** Only what is stored with the result. Each view asks for the dear fields that it needs, so the answer shows first. */
export const ConsortiumQuery = graphql(
  `
    query Consortium($id: ID!) {
      consortium(id: $id) {
        id
        name
        depth
        isStale
        recomputeOnChange
        scenario {
          id
          name
          firms {
            id
            name
          }
        }
        firms {
          id
        }
        agreement {
          method
          weights {
            member {
              firmId
            }
            fraction
          }
        }
        schedule {
          cron
          timeZone
          nextRunAt
        }
        latestComputation {
          id
          status
          progress
          error
        }
        analysis {
          id
          createdAt
          currency
          isExhaustive
          totalCost
          standaloneCost
          savings
          members {
            firmId
            name
          }
          missingMethods {
            method
            reason
          }
          agreed {
            method
            isEstimate
            shares {
              member {
                firmId
                name
              }
              standaloneCost
              rounded
              standardError
            }
            stability {
              ...Judgement
            }
          }
        }
      }
    }
  `,
  [Judgement],
);

export type Consortium = NonNullable<ResultOf<typeof ConsortiumQuery>['consortium']>;
export type Analysis = NonNullable<Consortium['analysis']>;
export type Member = Analysis['members'][number];

export interface ConsortiumProps {
  consortium: Consortium;
}

export interface ResultProps extends ConsortiumProps {
  analysis: Analysis;
}
