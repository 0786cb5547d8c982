import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { smallScenario } from '../support/scenarios.js';
import { startServer, type TestServer } from '../support/server.js';
import { PlannedGroup } from './planner.js';

let server: TestServer;
beforeAll(async () => {
  // With next to no cache, every question goes to the database.
  server = await startServer({
    LOTSHARE_EDIT_QUIET_MS: '0',
    LOTSHARE_CACHE_BYTES: '1',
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
    const subject = await PlannedGroup.solved(server.admin, {}, smallScenario());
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
    const original = await PlannedGroup.solved(server.admin, {}, smallScenario());
    const from = await original.analysis();
    const { scenario } = await server.admin.mutate(
      'cloneScenario',
      { scenarioId: original.scenario.id, name: 'What if', withConsortia: true },
      'scenario { id firms { id } consortia { id } }',
    );
    const clone = new PlannedGroup(server.admin, scenario, scenario.consortia[0].id);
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
