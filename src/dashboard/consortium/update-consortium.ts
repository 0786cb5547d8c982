import type { VariablesOf } from 'gql.tada';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';

const Update = graphql(
  `
    mutation UpdateConsortium($input: UpdateConsortiumInput!) {
      result: updateConsortium(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

type Changes = Omit<VariablesOf<typeof Update>['input'], 'consortiumId'>;

export function updateConsortium(consortiumId: string, changes: Changes): Promise<unknown> {
  return mutate(Update, { input: { consortiumId, ...changes } });
}
