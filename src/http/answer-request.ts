import type { IncomingHttpHeaders } from 'node:http';
import { HeaderMap } from '@apollo/server';
import { OperationTypeNode } from 'graphql';
import { resultOf } from '../graphql/server/apollo.js';
import type { Requester } from '../graphql/context.js';
import type { Operation } from '../graphql/limits/query-limits.js';
import { runOperation } from './run-operation.js';
import { jsonChunks } from '../platform/json-chunks.js';
import { RequestError } from '../platform/request-error.js';
import type { Api } from './open-api.js';
import { parseBody, type Body } from './read-body.js';
import type { PlainResponse } from './send-response.js';

/** Plain data, so that it can be sent to a thread. */
export interface GraphqlRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: IncomingHttpHeaders;
  readonly body: Body | null;
}

export async function answerRequest(
  { apollo, limits }: Api,
  requester: Requester,
  { method, url, headers, body }: GraphqlRequest,
  admit: () => Promise<void>,
): Promise<PlainResponse> {
  const httpGraphQLRequest = {
    method,
    headers: new HeaderMap(Object.entries(headers).map(([name, value]) => [name, String(value)])),
    search: /^[^#?]*(\?[^#]*)/.exec(url)?.[1] ?? '',
    body: parseBody(body),
  };
  const operation =
    method === 'GET' ? operationInAddress(httpGraphQLRequest.search) : (httpGraphQLRequest.body as Operation);
  if (limits.check(operation) === OperationTypeNode.SUBSCRIPTION)
    throw new RequestError(
      'BAD_REQUEST',
      'A subscription needs a WebSocket. Use graphql-ws at this address.',
    );

  const { result: response, isShort } = await runOperation(requester, admit, (context) =>
    apollo.executeHTTPGraphQLRequest({ httpGraphQLRequest, context: () => Promise.resolve(context) }),
  );
  const result = resultOf(response);
  return {
    status: response.status ?? 200,
    headers: [...response.headers],
    body: isShort ? `${JSON.stringify(result)}\n` : jsonChunks(result),
  };
}

/** Parses the address as Apollo does. Express stops at a thousand parameters, so the limits would miss what follows. */
function operationInAddress(search: string): Operation {
  const parameters = new URLSearchParams(search);
  const [query, operationName] = [parameters.get('query'), parameters.get('operationName')];
  try {
    return { query, operationName, variables: JSON.parse(parameters.get('variables') ?? 'null') };
  } catch {
    return { query, operationName };
  }
}
