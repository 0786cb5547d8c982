import { afterEach, expect, test } from '@jest/globals';
import { eventually } from '../support/eventually.js';
import { startServer, type TestServer } from '../support/server.js';
import { PlannedGroup } from './planner.js';

/** Longer than any test, so that the edits never count as having paused. */
const TEN_MINUTES = '600000';

let server: TestServer;
afterEach(() => server.stop());

test('a burst of edits shares one computation, which a request starts at once', async () => {
  server = await startServer({ LOTSHARE_EDIT_QUIET_MS: TEN_MINUTES, LOTSHARE_EDIT_MAX_WAIT_MS: TEN_MINUTES });
  const subject = await PlannedGroup.solved(server.admin);
  for (let edit = 1; edit <= 20; edit++) await subject.setDemand(500 + edit);
  expect(await subject.history()).toMatchObject([{ status: 'SUCCEEDED' }, { status: 'QUEUED' }]);

  await server.admin.mutate('computeConsortium', subject.id);
  await subject.expectCurrent();
  expect(await subject.history()).toMatchObject([{ revision: 1 }, { status: 'SUCCEEDED', revision: 21 }]);
});

test('a steady stream of edits cannot put the result off', async () => {
  server = await startServer({ LOTSHARE_EDIT_QUIET_MS: TEN_MINUTES, LOTSHARE_EDIT_MAX_WAIT_MS: '400' });
  const subject = await PlannedGroup.solved(server.admin);
  let demand = 500;
  await eventually(async () => {
    await subject.setDemand(demand++);
    expect((await subject.read('analysis { revision }')).analysis.revision).toBeGreaterThan(1);
  });
  await subject.expectCurrent();
});
