import { setImmediate as nextTurn } from 'node:timers/promises';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginUsageReporting } from '@apollo/server/plugin/usageReporting';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { buildSchema } from 'graphql';
import { pino } from 'pino';
import { startApollo } from '../../src/graphql/server/apollo.js';

const logger = pino({ level: 'silent' });
const schema = buildSchema('type Query { name: String }');
let sent: number;

// Apollo reports through fetch, so with this in its place nothing can leave the process.
beforeEach(() => {
  sent = 0;
  jest.spyOn(globalThis, 'fetch').mockImplementation(() => (sent++, Promise.resolve(new Response('{}'))));
  jest.replaceProperty(process, 'env', {
    ...process.env,
    APOLLO_KEY: 'service:invented:key',
    APOLLO_GRAPH_REF: 'invented@current',
  });
});
afterEach(() => void jest.restoreAllMocks());

/** Stopping sends whatever is waiting to be reported. */
async function serveOnce(apollo: ApolloServer<any>) {
  await apollo.executeOperation({ query: '{ name }' }, { contextValue: {} });
  // The reporter takes up a request one turn of the event loop after its answer.
  await nextTurn();
  await apollo.stop();
}

test('nothing is reported, though Apollo’s settings ask for it', async () => {
  await serveOnce(await startApollo(schema, logger));
  expect(sent).toBe(0);
});

test('a server that did report would be noticed', async () => {
  const reporting = ApolloServerPluginUsageReporting({ endpointUrl: 'http://127.0.0.1:0' });
  await serveOnce(new ApolloServer({ schema, logger, plugins: [reporting] }));
  expect(sent).toBe(1);
});
