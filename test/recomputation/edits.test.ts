import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServer, type TestServer } from '../support/server.js';
import { holdJobs } from './hold.js';
import { PlannedGroup } from './planner.js';

let server: TestServer;
beforeAll(async () => void (server = await startServer({ LOTSHARE_THREADS: '4' })));
afterAll(() => server.stop());

const outcomes = async (subject: PlannedGroup) =>
  (await subject.history()).map(({ trigger, status, revision }) => `${trigger} ${status} ${revision}`);

describe('an edit', () => {
  test('makes a consortium stale and queues it in one transaction, or does neither', async () => {
    const subject = await PlannedGroup.solved(server.admin);
    const hold = await holdJobs(server.databaseUrl);
    const refuse = `ALTER TABLE "Computation" ADD CONSTRAINT refuse CHECK (false) NOT VALID`;
    await query(server.databaseUrl, refuse);
    await expect(subject.setDemand(500)).rejects.toThrow();
    await query(server.databaseUrl, 'ALTER TABLE "Computation" DROP CONSTRAINT refuse');
    expect(await subject.read('isStale scenario { revision }')).toEqual({
      isStale: false,
      scenario: { revision: 1 },
    });

    expect(await subject.setDemand(500)).toEqual({
      revision: 2,
      consortia: [{ id: subject.id, isStale: true }],
    });
    await hold.release();
    await subject.expectCurrent();
    expect(await outcomes(subject)).toEqual(['FORMED SUCCEEDED 1', 'DATA_CHANGED SUCCEEDED 2']);
  });

  test('leaves alone a consortium that does not hold the firm', async () => {
    const all = await PlannedGroup.solved(server.admin);
    const firmIds = all.scenario.firms.slice(1).map(({ id }) => id);
    const id = await server.admin.formConsortium(all.scenario.id, { name: 'Others', firmIds });
    const others = new PlannedGroup(server.admin, all.scenario, id);
    const before = await others.analysis();

    expect((await all.setDemand(500)).consortia).toContainEqual({ id, isStale: false });
    await server.admin.mutate('updateFirm', { firmId: all.scenario.firms[0].id, name: 'Renamed' });
    await all.expectCurrent();
    expect(await others.analysis()).toEqual(before);
    expect(await others.history()).toHaveLength(1);
  });

  test('of a name shows in the next analysis without solving', async () => {
    const subject = await PlannedGroup.solved(server.admin);
    const before = await subject.analysis();
    await server.admin.mutate('updateFirm', { firmId: subject.scenario.firms[0].id, name: 'Renamed' });

    await subject.reaches({ trigger: 'RENAMED', status: 'SUCCEEDED', attempts: 0 });
    const after = await subject.analysis('totalCost members { name }');
    expect(after.members[0].name).toBe('Renamed');
    expect(after.totalCost).toBe(before.totalCost);
    const { analysis } = await server.admin.query(`{ analysis(id: "${before.id}") { members { name } } }`);
    expect(analysis.members[0].name).toBe('Firm 1');
  });
});

describe('during a run', () => {
  test('an edit supersedes it, and the late result is not used', async () => {
    const hold = await holdJobs(server.databaseUrl);
    const subject = await PlannedGroup.form(server.admin);
    await hold.caught();
    await subject.setDemand(500);
    await hold.caught(2);
    await hold.release();

    await subject.expectCurrent();
    expect(await subject.history()).toMatchObject([
      { status: 'CANCELLED', error: expect.stringContaining('inputs changed'), analysis: null },
      { status: 'SUCCEEDED', revision: 2 },
    ]);
  });

  test('edits stop two runs in a row at most, and the last edit is still computed', async () => {
    const hold = await holdJobs(server.databaseUrl);
    const subject = await PlannedGroup.form(server.admin);
    for (const run of [1, 2, 3]) {
      await hold.caught(run);
      await subject.setDemand(500 + run);
    }
    await subject.setDemand(600);
    await hold.release();

    await subject.expectCurrent();
    expect(await outcomes(subject)).toEqual([
      'FORMED CANCELLED 1',
      'DATA_CHANGED CANCELLED 2',
      'DATA_CHANGED SUCCEEDED 3',
      'DATA_CHANGED SUCCEEDED 5',
    ]);
  });

  test('a rename lets it finish, and follows it', async () => {
    const hold = await holdJobs(server.databaseUrl);
    const subject = await PlannedGroup.form(server.admin);
    await hold.caught();
    await server.admin.mutate('updateFirm', { firmId: subject.scenario.firms[0].id, name: 'Renamed' });
    await hold.release();

    expect((await subject.analysis('members { name }')).members[0].name).toBe('Renamed');
    expect(await outcomes(subject)).toEqual(['FORMED SUCCEEDED 1', 'RENAMED SUCCEEDED 2']);
  });

  test('a request for the same inputs joins it', async () => {
    const hold = await holdJobs(server.databaseUrl);
    const subject = await PlannedGroup.form(server.admin);
    await hold.caught();
    const { computation } = await server.admin.mutate('computeConsortium', subject.id, 'computation { id }');
    await hold.release();

    await subject.expectCurrent();
    expect(await subject.history()).toMatchObject([computation]);
  });
});

describe('with recomputeOnChange off', () => {
  test('an edit only marks the result as stale, until it is on again', async () => {
    const subject = await PlannedGroup.solved(server.admin, { recomputeOnChange: false });
    const before = await subject.analysis();
    await subject.setDemand(500);
    expect(await subject.read('isStale analysis { id totalCost }')).toEqual({
      isStale: true,
      analysis: before,
    });
    expect(await subject.history()).toHaveLength(1);

    await subject.update({ recomputeOnChange: true });
    await subject.expectCurrent();
    expect(await outcomes(subject)).toEqual(['FORMED SUCCEEDED 1', 'SETTINGS_CHANGED SUCCEEDED 2']);
  });

  test('a rename shows once it is on again', async () => {
    const subject = await PlannedGroup.solved(server.admin, { recomputeOnChange: false });
    await server.admin.mutate('updateFirm', { firmId: subject.scenario.firms[0].id, name: 'Renamed' });
    await subject.update({ recomputeOnChange: true });
    expect((await subject.analysis('members { name }')).members[0].name).toBe('Renamed');

    await subject.update({ recomputeOnChange: false });
    await subject.update({ recomputeOnChange: true });
    expect(await outcomes(subject)).toEqual(['FORMED SUCCEEDED 1', 'RENAMED SUCCEEDED 2']);
  });

  test('an edit that is undone during a run is caught up once it is on again', async () => {
    const subject = await PlannedGroup.solved(server.admin, { recomputeOnChange: false });
    const before = await subject.analysis();
    const { firms } = await subject.read('firms { series { demand } }');
    await subject.setDemand(500);
    const hold = await holdJobs(server.databaseUrl);
    await server.admin.mutate('computeConsortium', subject.id);
    await hold.caught();
    await subject.setDemand(firms[0].series.demand[0]);
    await subject.update({ recomputeOnChange: true });
    await hold.release();

    await eventually(async () => expect(await subject.history()).toHaveLength(3));
    expect((await subject.analysis()).totalCost).toBe(before.totalCost);
  });
});
