import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from '@jest/globals';
import {
  startEmbeddedPostgres,
  type EmbeddedPostgres,
} from '../../src/platform/database/embedded-postgres.js';
import { holdJobs } from '../recomputation/hold.js';
import { freshScenario, PlannedGroup } from '../recomputation/planner.js';
import { createDatabase, query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { describeWithRedis } from '../support/redis.js';
import { Cluster, describeOnEachQueue, expectReadiness, SHORT_LOCK } from './cluster.js';
import { startRelay } from './relay.js';

/** Longer than any test: a process that exits has not waited it out. */
const LONG_DRAIN = { LOTSHARE_DRAIN_SECONDS: '600' };

let cluster: Cluster;
afterEach(() => cluster.close());

describeOnEachQueue('PostgreSQL', (backend) => {
  let dataDir: string;
  let postgres: EmbeddedPostgres;
  beforeAll(async () => {
    dataDir = await mkdtemp(join(tmpdir(), 'lotshare-outage-'));
    postgres = await startEmbeddedPostgres(dataDir);
  });
  afterAll(async () => {
    await postgres.stop();
    await rm(dataDir, { recursive: true });
  });

  test('restarts mid-job: the result and the subscriber catch up, and SIGTERM is clean without it', async () => {
    cluster = await Cluster.open(backend, { url: postgres.url, drop: () => Promise.resolve() });
    const [server, worker] = await Promise.all([
      cluster.server(LONG_DRAIN, ['--no-worker']),
      cluster.worker({ ...SHORT_LOCK, ...LONG_DRAIN }),
    ]);
    const hold = await holdJobs(postgres.url);
    const subject = await PlannedGroup.form(server.admin);
    const stream = server.admin.subscribe(
      `subscription { computationUpdated(consortiumId: "${subject.id}", includeCurrent: true) { status } }`,
    );
    const hears = (status) =>
      eventually(() => expect(stream.results.at(-1).data.computationUpdated).toEqual({ status }));
    await hold.caught();
    await hears('RUNNING');

    await postgres.stop();
    await expectReadiness(server, 503, { database: 'down', queue: backend === 'Redis' ? 'ok' : 'down' });
    expect((await server.admin.fetch('/healthz')).status).toBe(200);
    await expect(subject.setDemand(500)).rejects.toThrow('UNAVAILABLE');

    postgres = await startEmbeddedPostgres(dataDir);
    await expectReadiness(server, 200, { database: 'ok', queue: 'ok' });
    await subject.expectCurrent();
    await hears('SUCCEEDED');
    await subject.setDemand(500);
    await subject.expectCurrent();
    await stream.close();

    await postgres.stop();
    expect(await Promise.all([server.process.stop(), worker.stop()])).toEqual([0, 0]);
  });

  test('resets every connection: nothing spins; and falls silent: SIGTERM is clean', async () => {
    const database = await createDatabase();
    cluster = await Cluster.open(backend, database);
    const relay = await startRelay(database.url);
    try {
      const server = await cluster.server({ ...SHORT_LOCK, DATABASE_URL: relay.url, LOTSHARE_THREADS: '1' });
      const hold = await holdJobs(database.url);
      const subject = await PlannedGroup.form(server.admin);
      await hold.caught();

      relay.reset();
      await hold.release();
      const start = Date.now();
      await sleep(2_000);
      // A busy machine can only lower this rate. A loop without a pause makes hundreds.
      expect(relay.turnedAway() / ((Date.now() - start) / 1000)).toBeLessThan(30);
      relay.restore();
      await eventually(() => subject.expectCurrent());

      relay.freeze();
      await expectReadiness(server, 503, { database: 'down' });
      expect(await server.process.stop()).toBe(0);
    } finally {
      relay.close();
    }
  });
});

describeWithRedis('Redis', () => {
  beforeEach(async () => void (cluster = await Cluster.open('Redis')));

  test('is down, at the start or later: reads and edits work, results follow, and SIGTERM is clean', async () => {
    const redis = cluster.redis!;
    await redis.stop();
    const server = await cluster.server(LONG_DRAIN);
    await expectReadiness(server, 503, { database: 'ok', queue: 'down' });
    const subject = await PlannedGroup.form(server.admin);
    await redis.start();
    await expectReadiness(server, 200, { queue: 'ok' });
    await subject.expectCurrent();
    const analysis = await subject.analysis();

    await redis.stop();
    await expectReadiness(server, 503, { database: 'ok', queue: 'down' });
    await subject.setDemand(500);
    expect(await subject.read('isStale analysis { id totalCost } latestComputation { status }')).toEqual({
      isStale: true,
      analysis,
      latestComputation: { status: 'QUEUED' },
    });
    await redis.start();
    await subject.expectCurrent();

    await redis.stop();
    expect(await server.process.stop()).toBe(0);
  });

  test('is emptied: waiting jobs, running jobs, flows and schedules all come back', async () => {
    const server = await cluster.server({ LOTSHARE_THREADS: '1' });
    const hold = await holdJobs(cluster.databaseUrl);
    const flow = await PlannedGroup.form(server.admin, { depth: 'EXHAUSTIVE' }, freshScenario(21, 3));
    await hold.caught(1);
    const running = await PlannedGroup.form(server.admin, { schedule: { cron: '0 0 1 1 *' } });
    await hold.caught(2);
    const waiting = await PlannedGroup.form(server.admin);
    const { id } = await waiting.latest();
    const isQueued = async (text) => expect((await cluster.queued()).join()).toContain(text);
    await eventually(() => Promise.all([isQueued(id), isQueued('0 0 1 1 *')]));

    await cluster.withRedis((redis) => redis.flushall());
    await hold.release();
    await running.expectCurrent();
    await waiting.expectCurrent();
    await flow.reaches({ status: 'SUCCEEDED', attempts: 2 });
    await eventually(() => isQueued('0 0 1 1 *'));
    const live = `SELECT id FROM "Computation" WHERE status IN ('QUEUED', 'RUNNING')`;
    expect(await query(cluster.databaseUrl, live)).toEqual([]);
  });
});
