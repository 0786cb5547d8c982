import { randomUUID } from 'node:crypto';
import { afterEach, expect, test } from '@jest/globals';
import { migrate } from '../../src/platform/database/migrate.js';
import { PlannedGroup } from '../recomputation/planner.js';
import { createDatabase, query } from '../support/database.js';
import { runLotshare, type TestServer } from '../support/server.js';
import { Cluster, describeOnEachQueue, type Backend } from './cluster.js';

let cluster: Cluster;
afterEach(() => cluster.close());

const open = async (backend: Backend = 'PostgreSQL') =>
  (cluster = await Cluster.open(backend, await createDatabase()));
const databaseName = () => new URL(cluster.databaseUrl).pathname.slice(1);

function withParameter(url: string, name: string, value: string) {
  const changed = new URL(url);
  changed.searchParams.set(name, value);
  return changed.href;
}

/** A role such as a host hands out. It has no right that is not granted here. */
async function createRole(options = '') {
  const name = `role_${randomUUID().replaceAll('-', '')}`;
  await cluster.sql(`CREATE ROLE ${name} LOGIN PASSWORD 'invented' ${options}`);
  await cluster.sql(`GRANT ALL ON SCHEMA public TO ${name}`);
  const url = Object.assign(new URL(cluster.databaseUrl), { username: name, password: 'invented' }).href;
  return { name, url };
}

async function expectConcurrentEdits({ admin }: TestServer) {
  const subject = await PlannedGroup.form(admin);
  await Promise.all(Array.from({ length: 40 }, (_, index) => subject.setDemand(1_000 + index)));
  expect(await admin.scenario(subject.scenario.id, 'revision')).toEqual({
    revision: subject.scenario.revision + 40,
  });
  await subject.expectCurrent();
}

async function schemasWith(table: string) {
  const rows = await cluster.sql('SELECT schemaname FROM pg_tables WHERE tablename = $1 ORDER BY 1', [table]);
  return rows.map(({ schemaname }) => schemaname);
}

test.each(['repeatable read', 'serializable'])(
  'where the default is %s, processes start together and concurrent edits pass',
  async (level) => {
    await open();
    await cluster.sql(`ALTER DATABASE ${databaseName()} SET default_transaction_isolation = '${level}'`);
    const [server, worker] = await Promise.all([cluster.server(), cluster.worker()]);
    await expectConcurrentEdits(server);
    expect([...server.process.log, ...worker.log].filter(({ level }) => level !== 'info')).toEqual([]);
  },
);

describeOnEachQueue('a role that may open 10 connections', (backend) => {
  test('takes 40 concurrent edits and a large request', async () => {
    await open(backend);
    const role = await createRole('CONNECTION LIMIT 10');
    await cluster.sql(`GRANT CREATE ON DATABASE ${databaseName()} TO ${role.name}`);
    const server = await cluster.server({ DATABASE_URL: role.url, LOTSHARE_DATABASE_CONNECTIONS: '10' });
    const large = () => server.admin.query('{ scenarios { totalCount } }'.padEnd(500_000));
    await large();
    await Promise.all([expectConcurrentEdits(server), large()]);
    expect(server.process.log.filter(({ level }) => level !== 'info')).toEqual([]);
  });
});

test('?schema= gives each installation its own tables and its own queue', async () => {
  await open();
  const inSchema = (schema: string) => ({
    DATABASE_URL: withParameter(cluster.databaseUrl, 'schema', schema),
  });
  const [idle, working] = await Promise.all([
    cluster.server(inSchema('North-1'), ['--no-worker']),
    cluster.server(inSchema('south')),
  ]);
  const waiting = await PlannedGroup.form(idle.admin);
  await (await PlannedGroup.form(working.admin)).expectCurrent();
  expect(await schemasWith('Scenario')).toEqual(['North-1', 'south']);
  expect(await schemasWith('job')).toEqual(['bullmq_North_1', 'bullmq_south']);
  expect(await waiting.latest()).toMatchObject({ status: 'QUEUED' });

  // Tables that appear in public later belong to somebody else.
  await migrate(cluster.databaseUrl);
  await cluster.worker(inSchema('North-1'));
  await waiting.expectCurrent();
  expect((await runLotshare(['backup', '-'], inSchema('south'))).code).toBe(0);
});

test('?schema= leaves tables that already stand in public in use, with a warning', async () => {
  await open();
  await migrate(cluster.databaseUrl);
  await cluster.sql(`INSERT INTO "Scenario" (id, name, "backlogRule") VALUES ($1, 'Flour', 'FORBIDDEN')`, [
    randomUUID(),
  ]);
  const server = await cluster.server({ DATABASE_URL: withParameter(cluster.databaseUrl, 'schema', 'app') });
  expect((await server.admin.query('{ scenarios { nodes { name } } }')).scenarios.nodes).toEqual([
    { name: 'Flour' },
  ]);
  expect(await schemasWith('Scenario')).toEqual(['public']);
  expect(server.process.log.filter(({ level }) => level === 'warn')).toMatchObject([
    { msg: expect.stringMatching(/"app".*already stand in "public"/) },
  ]);
});

test("a missing right to create the queue's schema is named, with a remedy that works", async () => {
  await open();
  const { url } = await createRole();
  const { code, stderr } = await runLotshare(['worker'], { DATABASE_URL: url });
  expect(code).toBe(1);
  expect(stderr).toMatch(/^lotshare: Cannot set up the queue.*no right to create the schema "bullmq".*\n$/);

  await query(cluster.databaseUrl, /CREATE SCHEMA .*/.exec(stderr)![0]);
  const server = await cluster.server({ DATABASE_URL: url });
  await (await PlannedGroup.form(server.admin)).expectCurrent();
});
