import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { analyse } from '../../src/model/index.js';
import type { Client } from '../support/client.js';
import { inventedScenario, smallScenario } from '../support/scenarios.js';
import { startServer, type TestServer } from '../support/server.js';

let server: TestServer;
let api: Client;
beforeAll(async () => void ({ admin: api } = server = await startServer()));
afterAll(() => server.stop());

const latest = async (id: string) =>
  (await api.consortium(id, 'latestComputation { status progress attempts trigger analysis { id } }'))
    .latestComputation;

test('keeps members in firm order, however they are listed', async () => {
  const { id, firms } = await api.createScenario(smallScenario());
  const consortiumId = await api.formConsortium(id, { firmIds: [firms[2].id, firms[0].id] });
  const { members, recommended } = await api.analysis(
    consortiumId,
    'members { name } recommended { shares { member { name } } }',
  );
  const names = [{ name: 'North' }, { name: 'West' }];
  expect([
    members,
    recommended.shares.map((share) => share.member),
    (await api.consortium(consortiumId, 'firms { name }')).firms,
  ]).toEqual([names, names, names]);
});

test.each(['START_OF_PERIOD', 'END_OF_PERIOD', 'FORBIDDEN'] as const)(
  'gives what the library gives under %s',
  async (backlogRule) => {
    const input = { ...inventedScenario(6, 9, 11), backlogRule };
    const { allocations } = await api.analysis(
      (await api.solve(input)).consortiumId,
      'allocations { shares { fraction } }',
    );
    const expected = (await analyse(input)).summary.allocations;
    expect(allocations.map(({ shares }) => shares.map((share) => share.fraction))).toEqual(
      expected.map(({ shares }) => shares),
    );
  },
);

test('reuses the analysis where nothing changed, and the numbers where another consortium has the same inputs', async () => {
  const input = inventedScenario(4, 5, 21);
  const { consortiumId, analysisId } = await api.solve(input);
  expect(await latest(consortiumId)).toEqual({
    status: 'SUCCEEDED',
    progress: 1,
    attempts: 1,
    trigger: 'FORMED',
    analysis: { id: analysisId },
  });

  await api.mutate('computeConsortium', consortiumId);
  await api.analysis(consortiumId);
  expect(await latest(consortiumId)).toMatchObject({
    attempts: 0,
    trigger: 'REQUESTED',
    analysis: { id: analysisId },
  });

  const twin = await api.solve({
    ...input,
    firms: input.firms.map((firm) => ({ ...firm, name: `Other ${firm.name}` })),
  });
  expect((await latest(twin.consortiumId)).attempts).toBe(0);
  expect((await api.analysis(twin.consortiumId, 'members { firmId name }')).members[0]).toEqual({
    firmId: twin.firmIds[0],
    name: 'Other Firm 1',
  });
});

test('follows a change of members, a removed firm and a change of depth', async () => {
  const { consortiumId, firmIds, analysisId } = await api.solve(smallScenario());
  const pair = await api.analysis(
    consortiumId,
    `coalition(firmIds: ${JSON.stringify(firmIds.slice(0, 2))}) { cost }`,
  );
  await api.mutate('updateConsortium', { consortiumId, name: 'Two', firmIds: firmIds.slice(0, 2) });
  expect((await api.analysis(consortiumId)).totalCost).toBe(pair.coalition.cost);

  await api.mutate('removeFirm', { firmId: firmIds[0] });
  expect(await api.analysis(consortiumId, 'savings members { name }')).toEqual({
    savings: '0',
    members: [{ name: 'South' }],
  });
  await api.mutate('updateConsortium', { consortiumId, depth: 'FAST' });
  expect(await api.analysis(consortiumId, 'isExhaustive')).toEqual({ isExhaustive: false });

  const first = await api.query(
    `{ analysis(id: "${analysisId}") { coalition(firmIds: ${JSON.stringify(firmIds.slice(0, 2))}) { cost } } }`,
  );
  expect(first.analysis).toEqual(pair);
});

test('rounds to the smallest unit of the currency', async () => {
  const { consortiumId, scenario } = await api.solve(smallScenario());
  const decimals = async (currency: string) => {
    await api.mutate('updateScenario', { scenarioId: scenario.id, currency });
    const { allocation } = await api.analysis(
      consortiumId,
      'allocation(method: PROPORTIONAL_TO_COST) { shares { rounded } }',
    );
    return Math.max(...allocation.shares.map(({ rounded }) => rounded.split('.')[1]?.length ?? 0));
  };
  expect([await decimals('JPY'), await decimals('USD'), await decimals('KWD')]).toEqual([0, 2, 3]);
});

test('goes by the recommended method until it agrees on another', async () => {
  const { consortiumId, firmIds } = await api.solve(inventedScenario(3, 8, 6));
  const agree = (agreement: object | null) => api.mutate('updateConsortium', { consortiumId, agreement });
  const read = (selection: string) => api.analysis(consortiumId, selection);
  const agreedOnes = async () =>
    (await read('allocations { method isAgreed }')).allocations
      .filter((each) => each.isAgreed)
      .map((each) => each.method);
  expect(await agreedOnes()).toEqual(['NUCLEOLUS']);
  await agree({ method: 'SHAPLEY' });
  expect([await agreedOnes(), (await read('agreed { method }')).agreed.method]).toEqual([
    ['SHAPLEY'],
    'SHAPLEY',
  ]);

  await agree({
    method: 'EXTENDED_OWEN',
    weights: firmIds.map((firmId, index) => ({ firmId, amount: ['1/3', '0', '2/3'][index] })),
  });
  const weights = firmIds
    .map((firmId, index) => `{ firmId: "${firmId}", amount: ${[1, 0, 2][index]} }`)
    .join();
  const { agreed, weighted, equal } = await read(`agreed { shares { fraction } }
    weighted: allocation(method: EXTENDED_OWEN, weights: [${weights}]) { shares { fraction } }
    equal: allocation(method: EXTENDED_OWEN) { shares { fraction } }`);
  expect(agreed).toEqual(weighted);
  expect(agreed).not.toEqual(equal);

  await agree(null);
  expect(await agreedOnes()).toEqual(['NUCLEOLUS']);
  expect((await api.consortium(consortiumId, 'computations { totalCount }')).computations.totalCount).toBe(1);
});

test('keeps agreed weights when a member leaves, and asks for new ones when a firm joins', async () => {
  const { consortiumId, firmIds } = await api.solve(smallScenario());
  const weights = firmIds.map((firmId, index) => ({ firmId, amount: index }));
  await api.mutate('updateConsortium', { consortiumId, agreement: { method: 'EXTENDED_OWEN', weights } });
  await api.mutate('updateConsortium', { consortiumId, firmIds: firmIds.slice(0, 2) });
  expect((await api.consortium(consortiumId, 'agreement { weights { amount } }')).agreement.weights).toEqual([
    { amount: '0' },
    { amount: '1' },
  ]);
  expect((await api.attempt('updateConsortium', { consortiumId, firmIds })).userErrors).toMatchObject([
    { code: 'CONFLICT', field: ['input', 'agreement'] },
  ]);
  expect((await api.attempt('removeFirm', { firmId: firmIds[1] })).userErrors).toMatchObject([
    { code: 'CONFLICT' },
  ]);
});

test('past 20 firms, gives certified period prices, an estimate that says so, and why the other methods are missing', async () => {
  const { consortiumId, firmIds } = await api.solve(inventedScenario(30, 6));
  const analysis = await api.analysis(
    consortiumId,
    `isExhaustive coalitions { totalCount } consolidation { periods } stableRanges { least }
    recommended { method stability { verdict evidence } } missingMethods { method reason }
    nucleolus: allocation(method: NUCLEOLUS) { method }
    shapley: allocation(method: SHAPLEY) { isEstimate shares { fraction standardError } stability { verdict explanation } }
    coalition(firmIds: ${JSON.stringify(firmIds.slice(3, 28))}) { plan { period } margin(method: PERIOD_PRICES) fixedCostGap }`,
  );

  expect(analysis).toMatchObject({
    isExhaustive: false,
    coalitions: null,
    consolidation: null,
    stableRanges: null,
    nucleolus: null,
  });
  expect(analysis.recommended).toEqual({
    method: 'PERIOD_PRICES',
    stability: { verdict: 'STABLE', evidence: 'CERTIFICATE' },
  });
  expect(analysis.missingMethods.map(({ method }) => method)).toEqual([
    'EXTENDED_OWEN',
    'NUCLEOLUS',
    'TAU',
    'EQUAL_PROFIT',
  ]);
  expect(analysis.shapley).toMatchObject({
    isEstimate: true,
    stability: { explanation: expect.stringContaining('estimated') },
  });
  expect(analysis.shapley.shares[0]).toEqual({ fraction: null, standardError: expect.any(Number) });
  expect(analysis.shapley.stability.verdict).not.toBe('STABLE');
  expect(analysis.coalition.plan).toHaveLength(6);
  expect(Number(analysis.coalition.margin)).toBeGreaterThanOrEqual(0);
});

test('splits a large table into ranges, with the same result as in one piece', async () => {
  const input = inventedScenario(21, 3, 8);
  const { consortiumId } = await api.solve(input, { depth: 'EXHAUSTIVE' });
  const { allocation, coalitions } = await api.analysis(
    consortiumId,
    'allocation(method: SHAPLEY) { shares { fraction } } coalitions { totalCount }',
  );
  expect(coalitions.totalCount).toBe(2 ** 21 - 1);
  expect(allocation.shares.map((share) => share.fraction)).toEqual(
    (await analyse(input, { depth: 'EXHAUSTIVE' })).allocation('SHAPLEY')!.shares,
  );
});

test('deletes a consortium and leaves its scenario', async () => {
  const { consortiumId, scenario } = await api.solve(smallScenario());
  await api.mutate('deleteConsortium', consortiumId);
  expect(await api.scenario(scenario.id, 'name consortia { id }')).toEqual({
    name: 'Three shops',
    consortia: [],
  });
});
