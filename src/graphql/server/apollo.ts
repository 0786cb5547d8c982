import { ApolloServer, type ApolloServerPlugin, type HTTPGraphQLResponse } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { GraphQLSchema } from 'graphql';
import type { Logger } from '../../platform/logger.js';
import type { RequestContext } from '../context.js';
import { formatErrors } from '../errors.js';

/** Rewrites the errors once the answer is whole, where the request's id is at hand. */
const safeErrors: ApolloServerPlugin<RequestContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ errors, response, contextValue }) {
        if (errors && response.body.kind === 'single') {
          const formatted = formatErrors(errors, contextValue);
          response.body.singleResult.errors = formatted;
          if (formatted.some(({ extensions }) => extensions?.code === 'UNAUTHENTICATED')) {
            response.http.status = 401;
            response.http.headers.set('www-authenticate', 'Bearer');
          }
        }
        return Promise.resolve();
      },
    }),
};

export async function startApollo(
  schema: GraphQLSchema,
  logger: Logger,
): Promise<ApolloServer<RequestContext>> {
  const apollo = new ApolloServer<RequestContext>({
    schema,
    logger,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    // A persisted query has no text for the limits to measure.
    persistedQueries: false,
    // A browser never sends a bearer key by itself, so a forged request has none.
    csrfPrevention: false,
    // A long answer must not be written in one go, so the result is passed on as it is, for `resultOf`.
    stringifyResult: (result) => result as string,
    stopOnTerminationSignals: false,
    plugins: [
      safeErrors,
      // Nothing goes to Apollo's services, whatever APOLLO_KEY says.
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginCacheControlDisabled(),
    ],
  });
  await apollo.start();
  return apollo;
}

export function resultOf({ body }: HTTPGraphQLResponse): unknown {
  if (body.kind !== 'complete') throw new Error('Answers are not delivered in parts.');
  return body.string;
}
