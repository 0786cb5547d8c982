import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { eventually } from '../support/eventually.js';
import { inventedScenario, smallScenario } from '../support/scenarios.js';
import { startServer, type TestServer } from '../support/server.js';
import { openSocket } from './support/socket.js';

let server: TestServer;

beforeAll(async () => {
  server = await startServer({ LOTSHARE_THREADS: '2', LOTSHARE_DRAIN_SECONDS: '0' });
});
afterAll(() => server.stop());

test('the standard introspection query passes, with all its options, on both routes and without a key', async () => {
  const query = getIntrospectionQuery({
    specifiedByUrl: true,
    directiveIsRepeatable: true,
    schemaDescription: true,
    inputValueDeprecation: true,
    oneOf: true,
  });
  const data = await server.as(null).query(query);
  expect(buildClientSchema(data).getType('Analysis')).toBeDefined();
  const socket = await openSocket(server.admin);
  expect(await socket.ask(query)).toEqual({ data });
  await socket.close();
});

test('a query that is nested past what the parser can read is refused by name', async () => {
  const { errors } = await server.admin.send(`${'{a'.repeat(50_000)}${'}'.repeat(50_000)}`);
  expect(errors).toMatchObject([{ extensions: { limit: 'LOTSHARE_MAX_QUERY_DEPTH' } }]);
});

test('one huge computation does not hold up small ones', async () => {
  const { admin } = server;
  const huge = await admin.createScenario(inventedScenario(25, 170));
  const consortiumId = await admin.formConsortium(huge.id, { depth: 'EXHAUSTIVE' });
  const state = async () =>
    (await admin.consortium(consortiumId, 'latestComputation { status }')).latestComputation;
  await eventually(async () => expect(await state()).toEqual({ status: 'RUNNING' }));

  await Promise.all(
    [smallScenario(), inventedScenario(4, 6), inventedScenario(5, 6)].map((each) => admin.solve(each)),
  );
  expect(await state()).toEqual({ status: 'RUNNING' });
  await admin.mutate('deleteConsortium', consortiumId);
});

test('the most firms, 2,000 over 250 periods, go in, come out whole and are solved', async () => {
  const input = inventedScenario(2_000, 250);
  const { id } = await server.admin.createScenario(input);
  const { firms } = await server.admin.scenario(
    id,
    'firms { name series { demand setupCost purchaseCost holdingCost backlogCost } }',
  );
  const read = firms.map(({ name, series }: any) => [name, ...Object.values(series)].join());
  expect(read).toEqual(input.firms.map((firm) => Object.values(firm).join()));

  const consortiumId = await server.admin.formConsortium(id);
  const { agreed } = await server.admin.analysis(
    consortiumId,
    'agreed { shares { member { name } rounded } }',
  );
  expect(agreed.shares).toHaveLength(2_000);
});
