import type { ErrorRequestHandler, RequestHandler } from 'express';
import { toRefusal } from '../graphql/errors.js';
import type { Logger } from '../platform/logger.js';
import { RequestError } from '../platform/request-error.js';
import { idOfRequest } from './observe.js';
import { malformed } from './read-body.js';
import { sendResponse, type PlainResponse } from './send-response.js';

export const refuseUnknownRoute: RequestHandler = () => {
  throw new RequestError('NOT_FOUND', 'There is nothing at this address. The API is at /graphql.');
};

/** Answers every error in GraphQL's shape, so that a client reads one shape on all routes. */
export function sendRefusals(logger: Logger): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express knows an error handler by its four parameters.
  return (error: unknown, _request, response, _next) => {
    const refusal = clientMistake(error) ?? toRefusal(error, { logger, requestId: idOfRequest(response) });
    // A download that breaks off must not look whole.
    if (response.headersSent) return void response.destroy();
    response.removeHeader('content-disposition');
    return sendResponse(response, refusalResponse(refusal));
  };
}

export function refusalResponse({ status, message, extensions }: RequestError): PlainResponse {
  const headers: [string, string][] = [['content-type', 'application/json; charset=utf-8']];
  if (status === 401) headers.push(['www-authenticate', 'Bearer']);
  if (extensions.retryAfterSeconds) headers.push(['retry-after', String(extensions.retryAfterSeconds)]);
  return { status, headers, body: JSON.stringify({ errors: [{ message, extensions }] }) };
}

/** Express marks a client's mistake with a status. Its messages can quote the request. */
function clientMistake(error: unknown): RequestError | null {
  const { status } = error as { status?: unknown };
  if (error instanceof RequestError || typeof status !== 'number' || status >= 500) return null;
  return status === 404
    ? new RequestError('NOT_FOUND', 'There is nothing at this address.')
    : malformed(status);
}
