import { randomUUID } from 'node:crypto';
import type { Server } from 'node:http';
import {
  getOperationAST,
  GraphQLError,
  parse,
  validate,
  type ExecutionArgs,
  type GraphQLSchema,
} from 'graphql';
import { CloseCode, type Context, type SubscribePayload } from 'graphql-ws';
import { useServer, type Extra } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { missingKey } from '../access/gate.js';
import type { Services } from '../graphql/context.js';
import { formatErrors, toRefusal } from '../graphql/errors.js';
import type { QueryLimits } from '../graphql/limits/query-limits.js';
import { RequestError } from '../platform/request-error.js';
import { describeLimit } from '../platform/settings.js';
import { admit } from './request-identity.js';

/** A message is read before its sender is known, so large inputs go over HTTP. */
const MAX_MESSAGE_BYTES = 1_000_000;
const TRY_AGAIN_LATER = 1013;

type Connection = Context<Record<string, unknown> | undefined, Extra>;

interface Login {
  readonly authorization: string;
  readonly keyId: string | null;
  readonly requestId: string;
}

/** Serves graphql-ws at /graphql. Apollo does not see this route, so keys and limits are applied here. */
export function serveWebSocket(
  server: Server,
  services: Services,
  schema: GraphQLSchema,
  limits: QueryLimits,
): { close(): Promise<void> } {
  const { settings, gate, logger, notifications } = services;
  const logins = new Map<Connection, Login>();
  const witness = (connection: Connection) => ({
    logger,
    requestId: logins.get(connection)?.requestId ?? randomUUID(),
  });

  async function logIn(connection: Connection): Promise<boolean> {
    const { request, socket } = connection.extra;
    const given = connection.connectionParams?.authorization ?? connection.connectionParams?.Authorization;
    try {
      const { caller, authorization, requestId } = await admit(
        services,
        request,
        randomUUID(),
        typeof given === 'string' ? given : undefined,
      );
      if (!caller || !authorization) throw missingKey();
      if (socket.readyState === socket.OPEN)
        logins.set(connection, { authorization, keyId: caller.keyId, requestId });
      return true;
    } catch (error) {
      const { status, extensions } = toRefusal(error, witness(connection));
      socket.close(
        status === 401 ? CloseCode.Forbidden : TRY_AGAIN_LATER,
        extensions.limit ?? extensions.code,
      );
      return false;
    }
  }

  async function prepare(
    connection: Connection,
    payload: SubscribePayload,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    const login = logins.get(connection);
    if (!login) throw missingKey();
    // graphql-ws has listed this operation already, so operations that arrive together count each other.
    const openCount = [...logins].reduce(
      (count, [{ subscriptions }, { keyId }]) =>
        count + (keyId === login.keyId ? Object.keys(subscriptions).length : 0),
      0,
    );
    const contextValue = await admit(
      services,
      connection.extra.request,
      login.requestId,
      login.authorization,
    );
    limits.check(payload);
    const document = parse(payload.query);
    const faults = validate(schema, document);
    if (faults.length > 0) return faults.map((fault) => withCode(fault, 'GRAPHQL_VALIDATION_FAILED'));

    const operation = getOperationAST(document, payload.operationName);
    if (!operation) throw new RequestError('BAD_REQUEST', 'Name the operation to run in operationName.');
    const limit = 'LOTSHARE_MAX_SUBSCRIPTIONS';
    if (openCount > settings[limit]) {
      throw new RequestError(
        'LIMIT_EXCEEDED',
        `This key has too many open subscriptions. ${describeLimit(settings, limit)}`,
        { limit },
      );
    }
    return {
      schema,
      document,
      contextValue,
      operationName: payload.operationName,
      variableValues: payload.variables,
    };
  }

  const sockets = new WebSocketServer({
    server,
    path: '/graphql',
    maxPayload: Math.min(settings.LOTSHARE_MAX_BODY_BYTES, MAX_MESSAGE_BYTES),
  });
  const protocol = useServer(
    {
      onConnect: logIn,
      onClose: (connection) => void logins.delete(connection),
      onSubscribe: (connection, _, payload) =>
        prepare(connection, payload).catch((error: unknown) => [
          error instanceof GraphQLError
            ? withCode(error, 'GRAPHQL_PARSE_FAILED')
            : new GraphQLError('', { originalError: toRefusal(error, witness(connection)) }),
        ]),
      onError: (connection, _, __, errors) => formatErrors(errors, witness(connection)),
      onNext: (connection, _, __, ___, { data, errors }) => ({
        data,
        errors: errors && formatErrors(errors, witness(connection)),
      }),
    },
    sockets,
  );

  notifications.on('accessChanged', () => {
    for (const [{ extra }, { authorization }] of logins) {
      gate.identify(authorization).then(
        (caller) => caller ?? extra.socket.close(CloseCode.Forbidden, 'UNAUTHENTICATED'),
        // Each update checks the key again.
        () => undefined,
      );
    }
  });
  return { close: async () => protocol.dispose() };
}

function withCode({ message, nodes, source, positions }: GraphQLError, code: string): GraphQLError {
  return new GraphQLError(message, { nodes, source, positions, extensions: { code } });
}
