import { Fault } from './errors.js';
import { graphql } from './graphql.js';

export const ScheduleChange = graphql(
  `
    mutation ScheduleChange($input: ScheduleChangeInput!) {
      result: scheduleChange(input: $input) {
        userErrors {
          ...Fault
        }
      }
    }
  `,
  [Fault],
);
