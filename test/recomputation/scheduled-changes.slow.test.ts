import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { Cluster } from '../faults/cluster.js';
import { eventually } from '../support/eventually.js';
import type { TestServer } from '../support/server.js';
import { PlannedGroup } from './planner.js';

const DAY_MS = 86_400_000;

let cluster: Cluster;
let server: TestServer;
const startTwoServers = async () => void ([server] = await Promise.all([cluster.server(), cluster.server()]));
beforeAll(async () => {
  cluster = await Cluster.open('PostgreSQL');
  await startTwoServers();
});
afterAll(() => cluster.close());

async function enter(change: object, inMs: number): Promise<string> {
  const input = { ...change, effectiveAt: new Date(Date.now() + inMs) };
  return (await server.admin.mutate('scheduleChange', input, 'scheduledChange { id }')).scheduledChange.id;
}

const letAWeekPass = () =>
  cluster.sql(`UPDATE "ScheduledChange" SET "effectiveAt" = "effectiveAt" - interval '7 days'`);

const stateOf = ({ scenario }: PlannedGroup) =>
  server.admin.scenario(
    scenario.id,
    'revision firms { series { demand } } scheduledChanges { id status error }',
  );

async function settled(subject: PlannedGroup) {
  await eventually(async () => {
    const { scheduledChanges } = await stateOf(subject);
    expect(scheduledChanges.map(({ status }) => status)).not.toContain('PENDING');
  });
  // The fields of one answer are read one by one, so that one may be from before the change.
  return stateOf(subject);
}

test('a change takes effect once at its time, while a later one waits and can be withdrawn', async () => {
  const subject = await PlannedGroup.solved(server.admin);
  const later = await enter(subject.demandChange(900), DAY_MS);
  const soon = await enter(subject.demandChange(500), 300);
  await subject.reaches({ trigger: 'SCHEDULED_CHANGE', status: 'SUCCEEDED', revision: 2 });
  await subject.expectCurrent();
  const pending = await server.admin.scenario(
    subject.scenario.id,
    'scheduledChanges(status: PENDING) { id }',
  );
  expect(pending.scheduledChanges).toEqual([{ id: later }]);

  await server.admin.mutate('withdrawScheduledChange', later);
  expect((await server.admin.attempt('withdrawScheduledChange', soon)).userErrors).toMatchObject([
    { code: 'CONFLICT' },
  ]);
  await letAWeekPass();
  await enter(subject.demandChange(7, 0, 2), 0);
  const { revision, firms } = await settled(subject);
  expect(firms[0].series.demand.slice(0, 2)).toEqual(['500', '7']);
  expect(revision).toBe(3);
});

test('changes that fell due while no server ran are applied once each, in order of time', async () => {
  const subject = await PlannedGroup.solved(server.admin);
  for (const day of [3, 1, 5, 2, 4]) await enter(subject.demandChange(500 + day), day * DAY_MS);
  await cluster.killAll();
  await letAWeekPass();
  await startTwoServers();

  expect((await settled(subject)).revision).toBe(6);
  const { auditTrail } = await server.admin.query(
    `{ auditTrail(scenarioId: "${subject.scenario.id}") { nodes { action changes { to } } } }`,
  );
  const applied = auditTrail.nodes.filter(({ action }) => action === 'applyScheduledChange');
  expect(applied.map(({ changes }) => changes[0].to)).toEqual(['505', '504', '503', '502', '501']);
  await subject.through(server.admin).expectCurrent();
});

test('a change follows its period, and says what it lost with a removed firm', async () => {
  const subject = await PlannedGroup.solved(server.admin);
  const [kept, removed] = [subject.demandChange(500, 0, 2), subject.demandChange(600, 1, 2)];
  const partly = await enter({ ...kept, changes: [...kept.changes, ...removed.changes] }, DAY_MS);
  const wholly = await enter(removed, DAY_MS);
  await server.admin.mutate('removeFirm', { firmId: subject.scenario.firms[1].id });
  await server.admin.mutate('removePeriod', { periodId: subject.scenario.periods[0].id });
  await letAWeekPass();

  const { firms, scheduledChanges } = await settled(subject);
  expect(firms[0].series.demand[0]).toBe('500');
  expect(scheduledChanges).toEqual([
    { id: partly, status: 'APPLIED', error: expect.stringContaining('1 of its 2') },
    { id: wholly, status: 'FAILED', error: expect.stringContaining('removed') },
  ]);
});

test('a time that has passed is refused', async () => {
  const subject = await PlannedGroup.form(server.admin);
  await expect(enter(subject.demandChange(500), -DAY_MS)).rejects.toThrow('This time has passed');
});
