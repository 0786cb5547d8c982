import { randomUUID } from 'node:crypto';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { Redis } from 'ioredis';
import { PlannedGroup } from '../recomputation/planner.js';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { describeWithRedis, startRedis } from '../support/redis.js';
import { Cluster, expectReadiness } from './cluster.js';
import { startRelay } from './relay.js';

let cluster: Cluster;
const cleanUps: (() => unknown)[] = [];

async function installationOf(url: string) {
  return (await query(url, `SELECT value FROM "Marker" WHERE name = 'installation'`))[0].value;
}

async function relayTo(url: string) {
  const relay = await startRelay(url);
  cleanUps.push(() => relay.close());
  return relay;
}

describeWithRedis('Redis', () => {
  beforeEach(async () => void (cluster = await Cluster.open('Redis')));
  afterEach(async () => {
    await cluster.close();
    for (const cleanUp of cleanUps.splice(0)) await cleanUp();
  });

  test('fails over: the old primary answers READONLY, and work moves to the new one', async () => {
    const successor = await startRedis();
    cleanUps.push(() => successor.stop());
    const address = await relayTo(cluster.redis!.url);
    const server = await cluster.server({ REDIS_URL: address.url });
    const subject = await PlannedGroup.solved(server.admin);

    const { hostname, port } = new URL(successor.url);
    await cluster.withRedis((redis) => redis.replicaof(hostname, port));
    await expectReadiness(server, 503, { database: 'ok', queue: 'down' });
    await subject.setDemand(500);
    // As with a name that now resolves elsewhere, open connections stay where they are.
    address.redirect(successor.url);
    await subject.expectCurrent();
    await expectReadiness(server, 200, { queue: 'ok' });
    const redis = new Redis(successor.url);
    expect(await redis.keys('*:computations:*').finally(() => redis.disconnect())).not.toEqual([]);
  });

  test('runs out of memory: readiness says so, and results follow once there is room', async () => {
    const server = await cluster.server();
    const subject = await PlannedGroup.solved(server.admin);
    await cluster.withRedis((redis) => redis.config('SET', 'maxmemory', '1'));
    await expectReadiness(server, 503, { database: 'ok', queue: 'down' });
    await subject.setDemand(500);
    await cluster.withRedis((redis) => redis.config('SET', 'maxmemory', '0'));
    await expectReadiness(server, 200, { queue: 'ok' });
    await subject.expectCurrent();
  });

  test("is shared with a copy of the database, which leaves the original's jobs alone", async () => {
    await (await cluster.server({}, ['--no-worker'])).process.stop();
    const installation = await installationOf(cluster.databaseUrl);
    const [original, copy] = [
      new URL(cluster.databaseUrl).pathname.slice(1),
      `copy_${randomUUID().slice(-12)}`,
    ];
    const urlOf = (pathname: string) => Object.assign(new URL(cluster.databaseUrl), { pathname }).href;
    await eventually(() => query(urlOf('postgres'), `CREATE DATABASE ${copy} TEMPLATE ${original}`));
    cleanUps.push(() => query(urlOf('postgres'), `DROP DATABASE ${copy} WITH (FORCE)`));

    const server = await cluster.server({}, ['--no-worker']);
    const subject = await PlannedGroup.form(server.admin);
    const { id } = await subject.latest();
    await eventually(async () => expect((await cluster.queued()).join()).toContain(id));
    // Stopped, it cannot replace a job that the copy takes.
    await server.process.stop();
    const twin = await cluster.server({ DATABASE_URL: urlOf(copy) });
    await PlannedGroup.solved(twin.admin);
    expect((await cluster.queued()).join()).toContain(id);
    expect(await installationOf(cluster.databaseUrl)).toBe(installation);
  });

  test('one database keeps one queue under two addresses, and takes a new one when it moves', async () => {
    const elsewhere = { DATABASE_URL: (await relayTo(cluster.databaseUrl)).url };
    const server = await cluster.server({}, ['--no-worker']);
    const installation = await installationOf(cluster.databaseUrl);
    await cluster.worker(elsewhere);
    expect(await installationOf(cluster.databaseUrl)).toBe(installation);
    await cluster.killAll(server.process);

    const subject = await PlannedGroup.form(server.admin);
    await server.process.stop();
    // This is all that tells a copy of the server's disk from the original.
    const moved = await cluster.server(elsewhere);
    expect(await installationOf(cluster.databaseUrl)).not.toBe(installation);
    await subject.through(moved.admin).expectCurrent();
  });

  test('computations and schedules queued under an id of release 0.1 are taken up', async () => {
    const before = await cluster.server({}, ['--no-worker']);
    const subject = await PlannedGroup.form(before.admin, { schedule: { cron: '0 0 1 1 *' } });
    await before.process.stop();
    await cluster.sql(`UPDATE "Marker" SET value = '0123456789ab' WHERE name = 'installation'`);

    await subject.through((await cluster.server()).admin).expectCurrent();
    const scheduler = `lotshare-${await installationOf(cluster.databaseUrl)}:schedules:repeat:${subject.id}`;
    expect(scheduler).not.toContain('0123456789ab');
    await eventually(async () => expect(await cluster.withRedis((redis) => redis.exists(scheduler))).toBe(1));
  });
});
