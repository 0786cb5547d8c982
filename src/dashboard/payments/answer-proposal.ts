import type { VariablesOf } from 'gql.tada';
import { Fault } from '../api/errors.js';
import { graphql } from '../api/graphql.js';
import { mutate } from '../api/request.js';

const AnswerProposal = graphql(
  `
    mutation AnswerProposal($input: AnswerProposalInput!) {
      result: answerProposal(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);

type Answer = VariablesOf<typeof AnswerProposal>['input'];
export type Decision = Answer['decision'];

export const DECISIONS: Record<Decision, string> = { ACCEPTED: 'Accepted', DECLINED: 'Declined' };

export function answerProposal(input: Answer): Promise<unknown> {
  return mutate(AnswerProposal, { input });
}
