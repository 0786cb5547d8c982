import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServer, type TestServer } from '../support/server.js';
import { freshScenario, PlannedGroup } from './planner.js';

const KEPT = 105;

let server: TestServer;
beforeAll(async () => {
  // With next to no cache, every question goes to the database.
  server = await startServer({
    LOTSHARE_EDIT_QUIET_MS: '0',
    LOTSHARE_CACHE_BYTES: '1',
    LOTSHARE_KEPT_COMPUTATIONS: String(KEPT),
  });
});
afterAll(() => server.stop());

test('retention keeps a few cost tables and a bounded history, and older analyses still answer', async () => {
  const TIGHTEST =
    'totalCost coalitions(first: 5, tightestFor: SHAPLEY) { nodes { cost margin(method: SHAPLEY) } }';
  const subject = await PlannedGroup.solved(server.admin, {}, freshScenario(6));
  const { id: firstId, ...first } = await subject.analysis(`id ${TIGHTEST}`);
  const readFirst = async () =>
    (await server.admin.query(`{ analysis(id: "${firstId}") { ${TIGHTEST} } }`)).analysis;
  const tabledAnalyses = async () =>
    (
      await query(
        server.databaseUrl,
        `SELECT id FROM "Analysis" JOIN "CostTableChunk" USING ("solutionId") WHERE "consortiumId" = $1 ORDER BY id`,
        [subject.id],
      )
    ).map(({ id }) => id);
  const ids = [firstId];
  const recompute = async (times: number) => {
    for (let time = 0; time < times; time++) {
      await subject.setDemand(500 + ids.length);
      ids.push((await subject.analysis()).id);
    }
  };

  await recompute(100);
  await eventually(async () => expect(await tabledAnalyses()).toEqual(ids.slice(-4)));
  expect(await readFirst()).toEqual(first);

  // Runs that find nothing changed push no analysis out.
  for (let time = 0; time < 10; time++) {
    await server.admin.mutate('computeConsortium', subject.id);
    expect((await subject.analysis()).id).toBe(ids.at(-1));
  }
  expect(await readFirst()).toEqual(first);

  await recompute(10);
  await eventually(async () => {
    const stored = await query(
      server.databaseUrl,
      'SELECT id FROM "Analysis" WHERE "consortiumId" = $1 ORDER BY id',
      [subject.id],
    );
    expect(stored.map(({ id }) => id)).toEqual(ids.slice(-KEPT));
    const unused = 'SELECT id FROM "Solution" WHERE id NOT IN (SELECT "solutionId" FROM "Analysis")';
    expect(await query(server.databaseUrl, unused)).toEqual([]);
  });
  expect(await readFirst()).toBeNull();
  await subject.expectCurrent();
});
