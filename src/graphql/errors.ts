import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { isOutage } from '../platform/outage.js';
import { RequestError } from '../platform/request-error.js';
import { Rejection } from '../platform/user-error.js';
import type { RequestContext } from './context.js';

const CODE_OF_REJECTION = {
  INVALID: 'BAD_USER_INPUT',
  DUPLICATE: 'BAD_USER_INPUT',
  CONFLICT: 'BAD_USER_INPUT',
  NOT_FOUND: 'NOT_FOUND',
  LIMIT_EXCEEDED: 'LIMIT_EXCEEDED',
} as const;

const MAX_MESSAGE_LENGTH = 1_000;

type LogContext = Pick<RequestContext, 'logger' | 'requestId'>;

/** What the caller may be told of an error. One that is not a refusal is logged, and shown as its request's id alone. */
export function toRefusal(error: unknown, { logger, requestId }: LogContext): RequestError {
  if (error instanceof RequestError) return error;
  if (error instanceof Rejection) {
    const [{ code, message, field }] = error.userErrors;
    return new RequestError(CODE_OF_REJECTION[code], message, { field });
  }
  if (isOutage(error)) {
    logger.warn({ err: error, requestId }, 'the database is out of reach');
    return new RequestError('UNAVAILABLE', 'The database is out of reach. Try again shortly.');
  }
  logger.error({ err: error, requestId }, 'a request failed');
  return new RequestError(
    'INTERNAL_SERVER_ERROR',
    `Something went wrong. The server's log has the cause, under the request id ${requestId}.`,
  );
}

/** Formats an answer's errors, with each distinct one once: a limit can be hit at every row. */
export function formatErrors(
  errors: readonly GraphQLError[],
  logContext: LogContext,
  fallbackCode = 'BAD_USER_INPUT',
): GraphQLFormattedError[] {
  const refusals = new Map<unknown, RequestError>();
  const formatted = new Map<string, GraphQLFormattedError>();
  for (const error of errors) {
    const cause = rootCause(error);
    // graphql itself has refused the query or a value in it, and its message says why. Its complaints
    // about a resolver's result have a path, and point at no part of the query.
    const isAboutQuery =
      cause instanceof GraphQLError && (error.path === undefined || cause.nodes !== undefined);
    if (!isAboutQuery && !refusals.has(cause)) refusals.set(cause, toRefusal(cause, logContext));
    const { message, extensions } = refusals.get(cause) ?? {
      message: shortened(error.message),
      extensions: { code: error.extensions.code ?? fallbackCode },
    };
    if (!formatted.has(message))
      formatted.set(message, {
        message,
        locations: error.locations,
        path: error.path,
        extensions: { ...extensions },
      });
  }
  return [...formatted.values()];
}

/** graphql quotes a wrong value whole, between what it is and why it is wrong. */
function shortened(message: string): string {
  const half = MAX_MESSAGE_LENGTH / 2;
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message;
}

function rootCause(error: Error): Error {
  return error instanceof GraphQLError && error.originalError ? rootCause(error.originalError) : error;
}
