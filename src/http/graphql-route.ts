import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { json, type Request, type RequestHandler, type Response } from 'express';
import { OperationTypeNode } from 'graphql';
import { missingKey } from '../access/authenticator.js';
import type { RequestContext, Services } from '../graphql/context.js';
import type { Operation, QueryLimits } from '../graphql/limits/query-limits.js';
import { RequestError } from '../platform/request-error.js';
import { describeLimit } from '../platform/settings.js';
import { idOfRequest } from './observe.js';
import { authenticate } from './request-identity.js';

/** Enough for introspection and for an invitation, which are all that can be asked without a key. */
const BODY_BYTES_WITHOUT_KEY = 50_000;

export function graphqlRoute(
  services: Services,
  apollo: ApolloServer<RequestContext>,
  limits: QueryLimits,
): RequestHandler {
  const { settings } = services;
  const limit = 'LOTSHARE_MAX_BODY_BYTES';
  const tooLarge = (): RequestError =>
    new RequestError(
      'LIMIT_EXCEEDED',
      `The body has too many bytes. ${describeLimit(settings, limit)}`,
      { limit },
      413,
    );
  const readWithKey = bodyReader(settings[limit], tooLarge);
  const readWithoutKey =
    settings[limit] < BODY_BYTES_WITHOUT_KEY ? readWithKey : bodyReader(BODY_BYTES_WITHOUT_KEY, missingKey);
  const answer = expressMiddleware(apollo, {
    context: ({ res }) => Promise.resolve(res.locals.context as RequestContext),
  });

  return async (request, response, next) => {
    if (request.method === 'GET' && !request.query.query && request.headers.accept?.includes('text/html')) {
      return response.redirect('playground/');
    }
    // The key comes first, so that a stranger cannot make the server read a large body.
    const context = await authenticate(services, request, idOfRequest(response));
    Object.assign(response.locals, { context, keyId: context.caller?.keyId });
    await (context.caller ? readWithKey : readWithoutKey)(request, response);
    const operation = request.method === 'GET' ? operationInAddress(request) : (request.body as Operation);
    if (limits.check(operation) === OperationTypeNode.SUBSCRIPTION)
      throw new RequestError(
        'BAD_REQUEST',
        'A subscription needs a WebSocket. Use graphql-ws at this address.',
      );
    await answer(request, response, next);
  };
}

function bodyReader(
  mostBytes: number,
  refusal: () => RequestError,
): (request: Request, response: Response) => Promise<void> {
  const parse = json({ limit: mostBytes, strict: false });
  return async (request, response) => {
    // The parser would first read it all.
    if (Number(request.headers['content-length']) > mostBytes) throw refusal();
    const error = await new Promise<(Error & { type?: string }) | undefined>((resolve) =>
      parse(request, response, resolve as () => void),
    );
    if (error) throw error.type === 'entity.too.large' ? refusal() : error;
    // Apollo explains a missing body, but takes an undefined one for a missing parser.
    request.body ??= {};
  };
}

/** Reads the address as Apollo does. Express stops at a thousand parameters, so the limits would miss what follows. */
function operationInAddress({ url }: Request): Operation {
  const parameters = new URLSearchParams(/^[^#?]*(\?[^#]*)/.exec(url)?.[1]);
  const [query, operationName] = [parameters.get('query'), parameters.get('operationName')];
  try {
    return { query, operationName, variables: JSON.parse(parameters.get('variables') ?? 'null') };
  } catch {
    return { query, operationName };
  }
}
