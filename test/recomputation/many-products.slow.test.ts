import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { analyse } from '../../src/model/index.js';
import { Cluster, logged } from '../faults/cluster.js';
import { eventually } from '../support/eventually.js';
import { inventedScenario } from '../support/scenarios.js';
import { PlannedGroup } from './planner.js';

let cluster: Cluster;
beforeAll(async () => void (cluster = await Cluster.open('PostgreSQL')));
afterAll(() => cluster.close());

function manyProducts(firmCount: number, productCount: number, periodCount: number) {
  const each = Array.from({ length: productCount }, (_, index) =>
    inventedScenario(firmCount, periodCount, index + 1),
  );
  return {
    ...each[0],
    products: each.map((_, index) => ({ name: `P${index}`, leadTime: index % 2 })),
    firms: each[0].firms.map(({ name }, firm) => ({
      name,
      products: each.map(({ firms }, index) => ({ ...firms[firm], name: undefined, product: `P${index}` })),
    })),
  };
}

test('many products are spread over workers, with the same result as in one piece', async () => {
  const { admin } = await cluster.server({}, ['--no-worker']);
  const settings = { LOTSHARE_THREADS: '1', LOTSHARE_LOG_LEVEL: 'debug' };
  const workers = await Promise.all([cluster.worker(settings), cluster.worker(settings)]);
  const scenario = manyProducts(100, 170, 12);
  const subject = await PlannedGroup.form(admin, {}, scenario);
  const whole = await analyse(scenario);

  const { allocations } = await subject.analysis('allocations { method shares { fraction } }');
  for (const method of ['PERIOD_PRICES', 'CREDITED_PRICES'] as const) {
    const { shares } = allocations.find((each) => each.method === method);
    expect(shares.map(({ fraction }) => fraction)).toEqual(whole.allocation(method)!.shares);
  }
  expect(workers.map((worker) => logged(worker, 'products solved').length)).toEqual([1, 1]);
  await eventually(async () => expect(await cluster.sql('SELECT question FROM "KeptAnswer"')).toEqual([]));

  // Every other product has a lead time, and no firm has stock.
  await admin.mutate('updateScenario', { scenarioId: subject.scenario.id, backlogRule: 'FORBIDDEN' });
  await subject.reaches({ status: 'FAILED', attempts: 1, error: expect.stringContaining('first of') });
  const { latestComputation } = await subject.read('latestComputation { shortfalls { member { name } } }');
  expect(new Set(latestComputation.shortfalls.map(({ member }) => member.name)).size).toBe(100);
});
