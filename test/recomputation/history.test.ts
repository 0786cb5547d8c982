import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { smallScenario } from '../support/scenarios.js';
import { startServer, type TestServer } from '../support/server.js';
import { freshScenario, Subject } from './planner.js';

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

describe('compareAnalyses', () => {
  const ANALYSIS = `id totalCost
    allocation(method: NUCLEOLUS) { shares { amount member { name } } stability { verdict } }`;
  const compare = async (from, to) =>
    (
      await server.admin.query(`{ compareAnalyses(fromId: "${from.id}", toId: "${to.id}") {
        inputChangeCount inputChanges { member { name } label measure from to change }
        totalCost { from to change } addedOrderPeriods removedOrderPeriods
        addedMembers { name } removedMembers { name } settingChanges { field from to }
        allocations { method fromVerdict toVerdict shares { member { name } from to } } } }`)
    ).compareAnalyses;

  test('gives the inputs, total, order periods, shares and verdicts that differ', async () => {
    const subject = await Subject.solved(server.admin, {}, smallScenario());
    const from = await subject.analysis(ANALYSIS);
    await subject.setDemand(900, 1, 3);
    const to = await subject.analysis(ANALYSIS);

    const comparison = await compare(from, to);
    expect(comparison).toMatchObject({
      inputChangeCount: 1,
      inputChanges: [
        { member: { name: 'South' }, label: 'Mar', measure: 'DEMAND', from: '10', to: '900', change: '890' },
      ],
      totalCost: { from: from.totalCost, to: to.totalCost, change: String(to.totalCost - from.totalCost) },
      addedOrderPeriods: ['Mar'],
      removedOrderPeriods: ['Feb'],
    });
    expect(comparison.allocations).toContainEqual({
      method: 'NUCLEOLUS',
      fromVerdict: from.allocation.stability.verdict,
      toVerdict: to.allocation.stability.verdict,
      shares: to.allocation.shares.map(({ member, amount }, firm) => ({
        member,
        from: from.allocation.shares[firm].amount,
        to: amount,
      })),
    });
  });

  test('matches firms and periods across a clone, which solves nothing until it differs', async () => {
    const original = await Subject.solved(server.admin, {}, smallScenario());
    const from = await original.analysis();
    const { scenario } = await server.admin.mutate(
      'cloneScenario',
      { scenarioId: original.scenario.id, name: 'What if', withConsortia: true },
      'scenario { id firms { id } consortia { id } }',
    );
    const clone = new Subject(server.admin, scenario, scenario.consortia[0].id);
    await clone.reaches({ status: 'SUCCEEDED', attempts: 0 });
    expect(await compare(from, await clone.analysis())).toMatchObject({
      inputChangeCount: 0,
      totalCost: { change: '0' },
      addedMembers: [],
    });

    await clone.setDemand(21);
    await server.admin.mutate('removeFirm', { firmId: scenario.firms[2].id });
    await server.admin.mutate('updateScenario', { scenarioId: scenario.id, backlogRule: 'END_OF_PERIOD' });
    expect(await compare(from, await clone.analysis())).toMatchObject({
      inputChanges: [{ member: { name: 'North' }, label: 'Jan', from: '20', to: '21' }],
      addedMembers: [],
      removedMembers: [{ name: 'West' }],
      settingChanges: [{ field: 'backlogRule', from: 'START_OF_PERIOD', to: 'END_OF_PERIOD' }],
    });
  });
});

test('retention keeps a few cost tables and a bounded history, and older analyses still answer', async () => {
  const TIGHTEST =
    'totalCost coalitions(first: 5, tightestFor: SHAPLEY) { nodes { cost margin(method: SHAPLEY) } }';
  const subject = await Subject.solved(server.admin, {}, freshScenario(6));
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
