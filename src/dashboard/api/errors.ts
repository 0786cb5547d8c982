import { graphql, type ResultOf } from './graphql.js';

export const Fault = graphql(`
  fragment Fault on UserError {
    code
    message
    field
    place {
      fileName
      sheet
      row
      column
    }
  }
`);
export type Fault = ResultOf<typeof Fault>;

/** A mutation's userErrors. It has changed nothing. */
export class Rejection extends Error {
  constructor(readonly faults: readonly Fault[]) {
    super(faults.map(({ message }) => message).join(' '));
  }
}

/** The scenario was no longer at the revision that the request expected. */
export function isConflict(error: unknown): boolean {
  return error instanceof Rejection && error.faults[0].code === 'CONFLICT';
}

export class Unreachable extends Error {
  constructor() {
    super('The server is out of reach. Check your connection, and that Lotshare is running.');
  }
}

export function accepted<Payload extends { userErrors: Fault[] }>(payload: Payload): Payload {
  if (payload.userErrors.length > 0) throw new Rejection(payload.userErrors);
  return payload;
}
