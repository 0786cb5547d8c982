import type { ErrorRequestHandler, RequestHandler } from 'express';
import { toRefusal } from '../graphql/errors.js';
import type { Logger } from '../platform/logger.js';
import { RequestError } from '../platform/request-error.js';
import { idOfRequest } from './observe.js';

export const refuseUnknownRoute: RequestHandler = () => {
  throw new RequestError('NOT_FOUND', 'There is nothing at this address. The API is at /graphql.');
};

/** Answers every error in GraphQL's shape, so that a client reads one shape on all routes. */
export function sendRefusals(logger: Logger): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four parameters.
  return (error: unknown, _request, response, _next) => {
    const { status, message, extensions } =
      malformed(error) ?? toRefusal(error, { logger, requestId: idOfRequest(response) });
    // A download that breaks off must not look whole.
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.setHeader('www-authenticate', 'Bearer');
    if (extensions.retryAfterSeconds) response.setHeader('retry-after', extensions.retryAfterSeconds);
    response.removeHeader('content-disposition');
    response
      .status(status)
      .type('json')
      .json({ errors: [{ message, extensions }] });
  };
}

/** Express and its body parser mark a client's mistake with a status. Their messages can quote the body. */
function malformed(error: unknown): RequestError | null {
  const { status, type } = error as { status?: unknown; type?: unknown };
  if (error instanceof RequestError || typeof status !== 'number' || status >= 500) return null;
  if (status === 404) return new RequestError('NOT_FOUND', 'There is nothing at this address.');
  const message =
    type === 'entity.parse.failed'
      ? 'The body is not valid JSON.'
      : 'The request is malformed, or in an encoding that is not supported.';
  return new RequestError('BAD_REQUEST', message, {}, status);
}
