import type { ApolloServer } from '@apollo/server';
import type { GraphQLSchema } from 'graphql';
import { Answers } from '../consortia/answers/answers.js';
import { ConsortiumRepository } from '../consortia/repository.js';
import { consortiaAsDependents } from '../consortia/scenario-dependents.js';
import { startApollo } from '../graphql/server/apollo.js';
import type { RequestContext, Services } from '../graphql/context.js';
import { LargeRequests } from '../graphql/limits/large-requests.js';
import { meterSchema } from '../graphql/limits/meter-schema.js';
import { QueryLimits } from '../graphql/limits/query-limits.js';
import { createLoaders } from '../graphql/loaders.js';
import { watchRevisions } from '../graphql/limits/revision-watch.js';
import { createSchema } from '../graphql/server/schema.js';
import { createFileThreads } from '../import-export/file-threads.js';

/** All that it takes to answer GraphQL requests. The main thread has one, and so has the thread for large bodies. */
export interface Api {
  readonly services: Services;
  readonly schema: GraphQLSchema;
  readonly apollo: ApolloServer<RequestContext>;
  readonly limits: QueryLimits;
  readonly largeRequests: LargeRequests;
  close(): Promise<unknown>;
}

export async function openApi({
  settings,
  logger,
  database,
  notifications,
  authenticator,
}: Pick<Services, 'settings' | 'logger' | 'database' | 'notifications' | 'authenticator'>): Promise<Api> {
  const schema = meterSchema(watchRevisions(createSchema()));
  const apollo = await startApollo(schema, logger);
  const answers = new Answers(database, settings);
  const fileThreads = createFileThreads(settings);
  const services: Services = {
    settings,
    logger,
    database,
    notifications,
    authenticator,
    answers,
    fileThreads,
    consortia: new ConsortiumRepository(database, answers),
    dependents: consortiaAsDependents,
    loaders: createLoaders(database),
  };
  return {
    services,
    schema,
    apollo,
    limits: new QueryLimits(schema, settings),
    largeRequests: new LargeRequests(settings),
    close: () => Promise.all([apollo.stop(), answers.close(), fileThreads.close()]),
  };
}
