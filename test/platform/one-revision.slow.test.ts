import { afterAll, beforeAll, expect, test } from '@jest/globals';
import pg from 'pg';
import { openSocket } from '../access/support/socket.js';
import { eventually } from '../support/eventually.js';
import { smallScenario } from '../support/scenarios.js';
import { startServer, type TestServer } from '../support/server.js';

const PARTS = 'revision firms { name series { demand } }';

let server: TestServer;
beforeAll(async () => {
  server = await startServer({}, ['--no-worker']);
});
afterAll(() => server.stop());

/** Commits an edit of a name and of figures after `ask` has read the firms, and before it reads their figures. */
async function overtake(scenarioId: string, ask: () => Promise<any>, edit = EDIT) {
  const client = new pg.Client(server.databaseUrl);
  await client.connect();
  await client.query('BEGIN; LOCK "FirmProduct"');
  const answer = ask();
  const waiters = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))';
  try {
    await eventually(async () => expect((await client.query(waiters)).rowCount).toBeGreaterThan(0), 20_000);
    await client.query(`${edit.replaceAll('$id', `'${scenarioId}'`)}; COMMIT`);
  } finally {
    await client.end();
  }
  return answer;
}

const EDIT = `
  UPDATE "Scenario" SET revision = 100 WHERE id = $id;
  UPDATE "Firm" SET name = name || ' II' WHERE "scenarioId" = $id;
  UPDATE "FirmProduct" SET demand = '{7,7,7,7}' WHERE "firmId" IN (SELECT id FROM "Firm" WHERE "scenarioId" = $id)`;
const firms = ['North II', 'South II', 'West II'].map((name) => ({
  name,
  series: { demand: ['7', '7', '7', '7'] },
}));

test('a query that an edit overtakes shows one revision, by id, in a page and over a WebSocket', async () => {
  const socket = await openSocket(server.admin);
  const readers = [
    (id: string) => server.admin.scenario(id, PARTS),
    async () => (await server.admin.query(`{ scenarios { nodes { ${PARTS} } } }`)).scenarios.nodes.at(-1),
    async (id: string) => (await socket.ask(`{ scenario(id: "${id}") { ${PARTS} } }`)).data.scenario,
  ];
  for (const read of readers) {
    const { id } = await server.admin.createScenario(smallScenario());
    expect(await overtake(id, () => read(id))).toEqual({ revision: 100, firms });
  }
  await socket.close();
});

test("so do a consortium's firms", async () => {
  const { id } = await server.admin.createScenario(smallScenario());
  const consortiumId = await server.admin.formConsortium(id);
  const read = () => server.admin.consortium(consortiumId, 'firms { name series { demand } }');
  expect(await overtake(id, read)).toEqual({ firms });
});

test("a mutation's payload does too, and the mutation runs once", async () => {
  const { id, periods } = await server.admin.createScenario(smallScenario());
  const input = { periodId: periods[0].id, label: 'January' };
  const rename = () => server.admin.mutate('renamePeriod', input, `scenario { ${PARTS} }`);
  // Run again, it would undo this and raise the revision.
  const edit = `${EDIT}; UPDATE "Period" SET label = 'Winter' WHERE "scenarioId" = $id AND number = 1`;
  expect((await overtake(id, rename, edit)).scenario).toEqual({ revision: 100, firms });
  expect(await server.admin.scenario(id, 'revision')).toEqual({ revision: 100 });
});

test('each of two mutations in one request shows its own revision', async () => {
  const { periods, revision } = await server.admin.createScenario(smallScenario());
  const rename = (label: string) =>
    `${label}: renamePeriod(input: { periodId: "${periods[0].id}", label: "${label}" }) { scenario { revision periods { label } } }`;
  const { a, b } = await server.admin.query(`mutation { ${rename('a')} ${rename('b')} }`);
  expect([a, b].map(({ scenario }) => [scenario.revision - revision, scenario.periods[0].label])).toEqual([
    [1, 'a'],
    [2, 'b'],
  ]);
});

test('a scenario that is deleted while it is read is not shown in part', async () => {
  const { id } = await server.admin.createScenario(smallScenario());
  const read = () => server.admin.scenario(id, PARTS);
  expect(await overtake(id, read, 'DELETE FROM "Scenario" WHERE id = $id')).toBeNull();
});
