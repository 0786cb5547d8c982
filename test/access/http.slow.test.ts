import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { auditServer } from 'graphql-http';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServer, type TestServer } from '../support/server.js';
import { codesOf, openSocket, watching, type Answer } from './support/socket.js';
import { createWorld, type World } from './support/world.js';

const ORIGIN = 'https://plans.example.com';
const JSON_TYPE = { 'content-type': 'application/json' };
const INNARDS = /stacktrace|\bat .*:\d+:\d+|node_modules|\.[jt]s\b|prisma|SELECT |relation "|public\./i;
const page = () => readFileSync('docs/access-and-limits.md', 'utf8');

let server: TestServer;
let world: World;

beforeAll(async () => {
  server = await startServer({ LOTSHARE_CORS_ORIGINS: `${ORIGIN}/, http://localhost:3000` });
  world = await createWorld(server.admin);
});
afterAll(() => server.stop());

function expectClean(answer: Answer, code: string) {
  expect([...new Set(codesOf(answer))]).toEqual([code]);
  expect(JSON.stringify(answer)).not.toMatch(INNARDS);
  expect(page()).toContain(`\`${code}\``);
}

function preflight({ url }: TestServer, origin: string) {
  return fetch(`${url}/graphql`, {
    method: 'OPTIONS',
    headers: {
      origin,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'authorization,content-type',
    },
  });
}

describe('CORS', () => {
  const allowed = ({ headers }: Response) => headers.get('access-control-allow-origin');

  test('lets in the listed origins alone, which can read refusals and downloads too', async () => {
    const response = await preflight(server, ORIGIN);
    expect([response.status, allowed(response)]).toEqual([204, ORIGIN]);
    expect(response.headers.get('access-control-allow-headers')).toBe('authorization,content-type');
    expect(response.headers.get('access-control-allow-credentials')).toBeNull();
    for (const origin of [`${ORIGIN}.example.org`, 'http://plans.example.com', 'null'])
      expect(allowed(await preflight(server, origin))).toBeNull();
    for (const client of [server.admin, server.as('wrong')]) {
      for (const path of ['/graphql?query={__typename}', '/downloads/template.csv'])
        expect(allowed(await client.fetch(path, { headers: { origin: ORIGIN } }))).toBe(ORIGIN);
    }
  });

  test('is closed by default', async () => {
    const closed = await startServer({ DATABASE_URL: server.databaseUrl }, ['--no-worker']);
    try {
      expect(allowed(await preflight(closed, ORIGIN))).toBeNull();
      const response = await closed.admin.fetch('/graphql?query={__typename}', {
        headers: { origin: ORIGIN },
      });
      expect([response.status, allowed(response)]).toEqual([200, null]);
    } finally {
      await closed.stop();
    }
  });
});

test.each(['/graphql?query={__typename}', '/downloads/template.csv', '/playground/', '/healthz', '/no.such'])(
  '%s has the security headers',
  async (path) => {
    const headers = Object.fromEntries((await server.admin.fetch(path)).headers);
    expect(headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'no-referrer',
      'strict-transport-security': expect.stringMatching(/^max-age=\d+$/),
      'content-security-policy': expect.stringMatching(
        /default-src 'self'.*frame-ancestors 'none'.*script-src 'self';/,
      ),
      ...(/graphql|downloads/.test(path) && { 'cache-control': 'no-store' }),
    });
    expect(headers['x-powered-by']).toBeUndefined();
  },
);

describe('an error has a documented code, and no stack trace or SQL', () => {
  const post = (body: unknown, headers: object = JSON_TYPE) => ({
    method: 'POST',
    headers: headers as Record<string, string>,
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  const typename = { query: '{ __typename }' };

  test.each<[string, string, RequestInit, number]>([
    ['malformed JSON', '/graphql', post('{"query": '), 400],
    ['an empty body', '/graphql', post(''), 400],
    ['null for a body', '/graphql', post('null'), 400],
    ['a number for a body', '/graphql', post('7'), 400],
    ['a batch', '/graphql', post([typename]), 400],
    ['a number for a query', '/graphql', post({ query: 7 }), 400],
    ['a list for variables', '/graphql', post({ ...typename, variables: [] }), 400],
    ['plain text', '/graphql', post(typename, { 'content-type': 'text/plain' }), 400],
    [
      'a form',
      '/graphql',
      post('query={__typename}', { 'content-type': 'application/x-www-form-urlencoded' }),
      400,
    ],
    ['a broken content type', '/graphql', post(typename, { 'content-type': ';;=' }), 400],
    [
      'an unknown charset',
      '/graphql',
      post(typename, { 'content-type': 'application/json; charset=x' }),
      415,
    ],
    ['an unknown encoding', '/graphql', post(typename, { ...JSON_TYPE, 'content-encoding': 'x' }), 415],
    ['broken gzip', '/graphql', post(typename, { ...JSON_TYPE, 'content-encoding': 'gzip' }), 400],
    [
      'an answer type that is not offered',
      '/graphql',
      post(typename, { ...JSON_TYPE, accept: 'text/csv' }),
      406,
    ],
    ['PUT', '/graphql', { ...post(typename), method: 'PUT' }, 405],
    ['DELETE', '/graphql', { method: 'DELETE' }, 405],
    ['a mutation by GET', '/graphql?query=mutation{__typename}', {}, 405],
    ['two queries in an address', '/graphql?query={__typename}&query={__typename}', {}, 400],
    ['malformed variables in an address', '/graphql?query={__typename}&variables={', {}, 400],
    ['a broken escape in a path', '/downloads/scenarios/%E0%A4.csv', {}, 400],
  ])('for %s', async (_, path, init, status) => {
    const response = await server.admin.fetch(path, init);
    expectClean((await response.json()) as Answer, 'BAD_REQUEST');
    expect(response.status).toBe(status);
  });

  test.each(['/no.such', '/downloads/scenarios/%00.csv', '/downloads/analyses/x/statements/y.csv'])(
    'for %s',
    async (path) => expectClean((await (await server.admin.fetch(path)).json()) as Answer, 'NOT_FOUND'),
  );

  test.each<[string, string, object?]>([
    ['GRAPHQL_PARSE_FAILED', '{ viewer'],
    ['GRAPHQL_PARSE_FAILED', '{ viewer\0 { role } }'],
    ['GRAPHQL_VALIDATION_FAILED', '{ nothing }'],
    ['GRAPHQL_VALIDATION_FAILED', 'type Novel { id: ID }  { __typename }'],
    ['OPERATION_RESOLUTION_FAILURE', 'query A { __typename } query B { __typename }'],
    ['BAD_USER_INPUT', 'query($id: ID!) { scenario(id: $id) { id } }', { id: {} }],
    ['BAD_USER_INPUT', 'query($id: ID = "x") { scenario(id: $id) { id } }', { id: null }],
    ['BAD_USER_INPUT', 'query($if: Boolean = true) { viewer { role @skip(if: $if) } }', { if: null }],
    ['BAD_USER_INPUT', '{ scenarios(after: "x") { totalCount } }'],
  ])('%s on both routes, for %j', async (code, text, variables = {}) => {
    const socket = await openSocket(server.admin);
    expectClean(await server.admin.send(text, variables), code);
    expectClean(await socket.ask(text, variables), code);
    await socket.close();
  });

  test('for a persisted query', async () => {
    const response = await server.admin.fetch(
      '/graphql',
      post({ extensions: { persistedQuery: { version: 1 } } }),
    );
    expectClean((await response.json()) as Answer, 'PERSISTED_QUERY_NOT_SUPPORTED');
  });

  test('for a subscription over HTTP', async () => {
    const answer = await server.admin.send(watching(world.consortiumId));
    expectClean(answer, 'BAD_REQUEST');
    expect([answer.status, answer.errors![0].message]).toEqual([400, expect.stringContaining('WebSocket')]);
  });

  test('for a subscription to nothing', async () => {
    const socket = await openSocket(server.admin);
    const answer = await socket.ask(
      'subscription { computationUpdated(consortiumId: "x") @skip(if: true) { id } }',
    );
    expectClean(answer, 'BAD_REQUEST');
    await socket.close();
  });

  test('for a long wrong value, which it does not send back whole', async () => {
    const answer = await server.admin.send('query($n: Int) { scenarios(first: $n) { totalCount } }', {
      n: 'x'.repeat(100_000),
    });
    expectClean(answer, 'BAD_USER_INPUT');
    expect(answer.errors![0].message).toMatch(/^Variable "\$n".{1,1000}$/);
  });

  test.each(['Scenario', 'ApiKey'])('for a database that fails on the table %s', async (table) => {
    const { client } = await server.admin.createKey({ role: 'PLANNER' });
    const socket = await openSocket(client);
    await query(server.databaseUrl, `ALTER TABLE "${table}" RENAME TO "Gone"`);
    try {
      const read = `{ scenario(id: "${world.scenarioId}") { id } }`;
      const answers = [
        await client.send(read),
        await socket.ask(read),
        await socket.ask(watching(world.consortiumId, 'consortium { scenario { id } }')),
        await client.send(`mutation { deleteScenario(id: "${world.scenarioId}") { deletedId } }`),
        (await (await client.fetch(`/downloads/scenarios/${world.scenarioId}.csv`)).json()) as Answer,
      ];
      for (const answer of answers) {
        expectClean(answer, 'INTERNAL_SERVER_ERROR');
        const [, requestId] = /^Something went wrong\..* request id (\S+)\.$/.exec(
          answer.errors![0].message,
        )!;
        await eventually(() =>
          expect(server.process.log).toContainEqual(expect.objectContaining({ level: 'error', requestId })),
        );
      }
    } finally {
      await query(server.databaseUrl, `ALTER TABLE "Gone" RENAME TO "${table}"`);
      await socket.close();
    }
  });
});

test('every MUST of graphql-http’s audits passes, and the docs list each other audit that does not', async () => {
  const results = await auditServer({
    url: `${server.url}/graphql`,
    fetchFn: (url: string, init?: RequestInit) =>
      server.admin.fetch(String(url).slice(server.url.length), init),
  });
  const failed = results.filter(({ status }) => status !== 'ok');
  expect(results.filter(({ name }) => name.startsWith('MUST')).length).toBeGreaterThan(10);
  expect(failed.filter(({ name }) => name.startsWith('MUST'))).toEqual([]);
  const listed = [...page().matchAll(/^\| `([0-9A-Z]{4})` +\| ((?:SHOULD|MAY) .*?) +\|/gm)].map(
    ([, id, name]) => `${id} ${name}`,
  );
  expect(failed.map(({ id, name }) => `${id} ${name}`).sort()).toEqual(listed.sort());
});
