import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import type { Client } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { inventedScenario } from '../support/scenarios.js';
import { startServer, type TestServer } from '../support/server.js';

let server: TestServer;
let api: Client;
beforeAll(
  async () => void ({ admin: api } = server = await startServer({ LOTSHARE_MAX_ANALYSIS_WORK: '1e9' })),
);
afterAll(() => server.stop());

const flour = (demand: number[], setup: number, price: number, holding: number, more = {}) => ({
  product: 'Flour',
  demand,
  setupCost: [setup],
  purchaseCost: [price],
  holdingCost: [holding],
  ...more,
});
const yeast = (demand: number[], setup: number, price: number) => ({
  ...flour(demand, setup, price, 1),
  product: 'Yeast',
});

/** Only all three reach North's tier for flour. West buys no yeast. */
const bakeries = () => ({
  name: 'Bakeries',
  currency: 'EUR',
  backlogRule: 'FORBIDDEN',
  periods: ['Jan', 'Feb', 'Mar', 'Apr'],
  products: [{ name: 'Flour', unit: 't', leadTime: 1 }, { name: 'Yeast' }],
  firms: [
    {
      name: 'North',
      products: [
        flour([20, 30, 30, 30], 90, 10, 2, {
          openingStock: 30,
          volumeTiers: [{ fromVolume: 150, percentOff: 10 }],
        }),
        yeast([3, 0, 4, 0], 20, 5),
      ],
    },
    {
      name: 'South',
      products: [
        flour([10, 20, 10, 20], 60, 11, 2, { openingStock: 10, safetyStock: 5 }),
        yeast([1, 2, 1, 2], 25, 4),
      ],
    },
    { name: 'West', products: [flour([0, 10, 20, 10], 80, 12, 1)] },
  ],
});

async function open(scenario: object = bakeries(), settings = {}) {
  const solved = await api.solve(scenario, settings);
  const scenarioId = solved.scenario.id;
  return {
    ...solved,
    scenarioId,
    productIds: (await api.scenario(scenarioId, 'products { id }')).products.map(({ id }) => id),
    read: (selection: string) => api.analysis(solved.consortiumId, selection),
    change: (firm: number, values: object) =>
      api.mutate('updateFirmProducts', {
        scenarioId,
        changes: [{ firmId: solved.firmIds[firm], product: 'Flour', ...values }],
      }),
    keyOf: async (firm: number) =>
      (await api.createKey({ role: 'FIRM', firmId: solved.firmIds[firm] })).client,
  };
}
type Group = Awaited<ReturnType<typeof open>>;

describe('an analysis of two products', () => {
  let group: Group;
  beforeAll(async () => void (group = await open()));

  test("gives a coalition's cost, plan and tiers for each product", async () => {
    const PRODUCT = `product { name unit leadTime } cost standaloneCost breakdown { setup purchase holding }
      plan { orderQuantity } volume tier { member { name } percentOff } nextTier { fromVolume } volumeToNextTier`;
    const { grandCoalition, coalition } = await group.read(`grandCoalition { products { ${PRODUCT} } }
      coalition(firmIds: ${JSON.stringify(group.firmIds.slice(0, 2))}) { products(product: "Flour") { ${PRODUCT} } }`);
    expect(grandCoalition.products[0]).toEqual({
      product: { name: 'Flour', unit: 't', leadTime: 1 },
      cost: '1755',
      standaloneCost: '2385',
      breakdown: { setup: '120', purchase: '1575', holding: '60' },
      plan: ['0', '55', '120', '0'].map((orderQuantity) => ({ orderQuantity })),
      volume: '175',
      tier: { member: { name: 'North' }, percentOff: '10' },
      nextTier: null,
      volumeToNextTier: null,
    });
    expect(coalition.products).toMatchObject([
      { cost: '1530', volume: '135', tier: null, nextTier: { fromVolume: '150' }, volumeToNextTier: '15' },
    ]);
  });

  test.each([
    [0, ''],
    [1, 'product: "Yeast"'],
  ])('a one-product field answers for product %i as if it stood alone', async (position, argument) => {
    const whole = bakeries();
    const { name } = whole.products[position];
    const alone = await open({
      ...whole,
      products: [whole.products[position]],
      firms: whole.firms.map((firm) => ({
        ...firm,
        products: firm.products.filter(({ product }) => product === name),
      })),
    });
    const fields = ({ firmIds }: Group, given: string) => {
      const of = given && `(${given})`;
      const coalition = `orderPeriods${of} plan${of} { demand unitCost } variableCostGap${of} fixedCostGap${of} schemeShares${of} { fraction }`;
      return `periodPrices${of} { unitPrice } creditedPrices${of} { prices { unitPrice } credits { fraction } }
        consolidation${of} { periods sharedSetupCost schemeFault { kind } } conditions${of} { holds }
        bestOwenWeights${of} { margin } contributions${of} { bestPeriods { setup purchase } }
        grandCoalition { ${coalition} } coalition(firmIds: ${JSON.stringify(firmIds.slice(1))}) { ${coalition} }
        allocation(method: PERIOD_PRICES) { shares { byPeriod(product: "${name}") { amount } } }`;
    };
    expect(await group.read(fields(group, argument))).toEqual(await alone.read(fields(alone, '')));
  });

  test('finds a product by its id, and refuses one that it does not have', async () => {
    const { byId, byName } = await group.read(`byName: periodPrices(product: "Yeast") { unitPrice }
      byId: periodPrices(product: "${group.productIds[1]}") { unitPrice }`);
    expect(byId).toEqual(byName);
    await expect(group.read('periodPrices(product: "Salt") { unitPrice }')).rejects.toThrow(
      /no product .{1,3}Salt/,
    );
  });

  test('bounds what a group could gain under the rounded shares', async () => {
    const { analysisId } = await open(bakeries(), { depth: 'FAST' });
    const { analysis } =
      await api.query(`{ analysis(id: "${analysisId}") { allocation(method: CREDITED_PRICES) {
      shares { amount rounded } stability { verdict evidence gainAtMost } roundedStability { gainAtMost explanation } } } }`);
    const { shares, stability, roundedStability } = analysis.allocation;
    expect(stability).toEqual({ verdict: 'STABLE', evidence: 'CERTIFICATE', gainAtMost: '0' });
    const roundedUp = shares.reduce((sum, { amount, rounded }) => sum + Math.max(0, rounded - amount), 0);
    expect(roundedUp).toBeGreaterThan(0);
    expect(Number(roundedStability.gainAtMost)).toBeCloseTo(roundedUp, 7);
    expect(roundedStability.explanation).toMatch(/no group could gain more than/i);
  });

  test('shows a FIRM key its own stock, and nothing by product of the others', async () => {
    const south = await group.keyOf(1);
    expect(
      await south.analysis(
        group.consortiumId,
        `stock(product: "Flour") { member { name } netDemand ownStock } others: stock(firmIds: ["${group.firmIds[0]}"]) { netDemand }
        savingsByProduct { cost } savingsBySource { price } creditedPrices { credits { amount } }`,
      ),
    ).toEqual({
      stock: [
        { member: { name: 'South' }, netDemand: ['0', '25', '10', '20'], ownStock: ['0', '5', '5', '5'] },
      ],
      others: [],
      savingsByProduct: null,
      savingsBySource: null,
      creditedPrices: null,
    });
  });
});

test('every new input makes the analysis stale, and shows in a comparison', async () => {
  const group = await open(bakeries(), { recomputeOnChange: false });
  const { consortiumId, scenarioId, productIds } = group;
  const edits = [
    () => group.change(0, { openingStock: 35 }),
    () => group.change(0, { openingBacklog: 2 }),
    () => group.change(0, { safetyStock: 1 }),
    () => group.change(0, { volumeToDate: 7 }),
    () => group.change(0, { openOrders: [{ period: 2, quantity: 5 }] }),
    () => group.change(0, { volumeTiers: [] }),
    () => api.mutate('updateProduct', { productId: productIds[0], leadTime: 0 }),
    () => group.change(0, { product: 'Yeast', demand: [3, 0, 9, 0] }),
    () => group.change(1, { product: 'Yeast', stopsBuying: true }),
    () => group.change(2, yeast([1], 30, 6)),
    () => api.mutate('addProducts', { scenarioId, products: [{ name: 'Salt' }] }),
  ];
  for (const edit of edits) {
    await edit();
    expect([String(edit), await api.consortium(consortiumId, 'isStale')]).toEqual([
      String(edit),
      { isStale: true },
    ]);
    await api.mutate('computeConsortium', consortiumId);
    await group.read('id');
  }

  const { compareAnalyses: changes } = await api.query(`{
    compareAnalyses(fromId: "${group.analysisId}", toId: "${(await group.read('id')).id}") {
      inputChanges { member { name } product { name } label measure from to }
      figureChangeCount figureChanges { member { name } input from to }
      startedBuying { member { name } product { name } } stoppedBuying { member { name } }
      addedProducts { name } removedProducts { name } products { product { name } cost { from to } } } }`);
  const north = { name: 'North' };
  expect(changes).toEqual({
    inputChanges: [
      { member: north, product: { name: 'Yeast' }, label: 'Mar', measure: 'DEMAND', from: '4', to: '9' },
    ],
    figureChangeCount: 7,
    figureChanges: [
      { member: null, input: 'LEAD_TIME', from: '1', to: '0' },
      { member: north, input: 'OPENING_STOCK', from: '30', to: '35' },
      { member: north, input: 'OPENING_BACKLOG', from: '0', to: '2' },
      { member: north, input: 'SAFETY_STOCK', from: '0', to: '1' },
      { member: north, input: 'VOLUME_TO_DATE', from: '0', to: '7' },
      { member: north, input: 'OPEN_ORDERS', from: null, to: '5 in period 2' },
      { member: north, input: 'VOLUME_TIERS', from: 'from 150: 10% off', to: null },
    ],
    startedBuying: [{ member: { name: 'West' }, product: { name: 'Yeast' } }],
    stoppedBuying: [{ member: { name: 'South' } }],
    addedProducts: [{ name: 'Salt' }],
    removedProducts: [],
    products: [
      { product: { name: 'Flour' }, cost: { from: '1755', to: expect.any(String) } },
      expect.objectContaining({ product: { name: 'Yeast' } }),
      { product: { name: 'Salt' }, cost: { from: null, to: '0' } },
    ],
  });
});

test('compares a clone that lost a product and a firm with its original, in the amounts that get paid', async () => {
  const group = await open(bakeries(), { agreement: { method: 'PERIOD_PRICES' } });
  const { scenario } = await api.mutate(
    'cloneScenario',
    { scenarioId: group.scenarioId, name: 'What if', withConsortia: true },
    'scenario { firms { id } products { id } consortia { id } }',
  );
  const cloneId = scenario.consortia[0].id;
  await api.mutate('removeProduct', { productId: scenario.products[0].id });
  await api.mutate('removeFirm', { firmId: scenario.firms[2].id });
  await api.mutate('updateConsortium', { consortiumId: cloneId, agreement: { method: 'SHAPLEY' } });
  const PAID = 'id agreed { shares { rounded } }';
  const [from, to] = [await group.read(PAID), await api.analysis(cloneId, PAID)];

  const { compareAnalyses: changes } =
    await api.query(`{ compareAnalyses(fromId: "${from.id}", toId: "${to.id}") {
    inputChangeCount figureChangeCount removedProducts { name } addedOrderPeriods removedOrderPeriods
    flour: removedOrderPeriods(product: "Flour") roundedTotalCost { from }
    agreed { fromMethod method shares { rounded { from to } } } } }`);
  expect(changes).toMatchObject({
    inputChangeCount: 0,
    figureChangeCount: 0,
    removedProducts: [{ name: 'Flour' }],
    addedOrderPeriods: [],
    removedOrderPeriods: [],
    flour: ['Feb', 'Mar'],
    agreed: { fromMethod: 'PERIOD_PRICES', method: 'SHAPLEY' },
  });
  const rounded = changes.agreed.shares.map((share) => share.rounded);
  expect(rounded).toEqual(
    from.agreed.shares.map((share, firm) => ({
      from: share.rounded,
      to: to.agreed.shares[firm]?.rounded ?? null,
    })),
  );
  expect(rounded.reduce((sum, share) => sum + Number(share.from), 0)).toBeCloseTo(
    Number(changes.roundedTotalCost.from),
    6,
  );
});

test('a renamed product shows in the next analysis without solving', async () => {
  const group = await open();
  await api.mutate('updateProduct', { productId: group.productIds[1], name: 'Leaven' });
  expect((await group.read('products { name }')).products[1].name).toBe('Leaven');
  expect(await api.consortium(group.consortiumId, 'latestComputation { trigger attempts }')).toEqual({
    latestComputation: { trigger: 'RENAMED', attempts: 0 },
  });
});

test('lists a firm without figures as awaited, to planners and to that firm alone', async () => {
  const scenario = bakeries();
  const group = await open({ ...scenario, firms: [...scenario.firms, { name: 'East', products: [] }] });
  const awaited = (client: Client) =>
    client.consortium(group.consortiumId, 'awaitedFirms { name } analysis { awaitedMembers { name } }');
  const east = [{ name: 'East' }];
  for (const client of [api, await group.keyOf(3)])
    expect(await awaited(client)).toEqual({ awaitedFirms: east, analysis: { awaitedMembers: east } });
  expect(await awaited(await group.keyOf(0))).toEqual({ awaitedFirms: [], analysis: { awaitedMembers: [] } });
  const { allocations } = await group.read('allocations { shares { amount } }');
  expect(new Set(allocations.map(({ shares }) => shares[3].amount))).toEqual(new Set(['0']));
});

test('a consortium in which every firm is awaited costs nothing, over any number of periods', async () => {
  const group = await open({ ...bakeries(), firms: [{ name: 'East', products: [] }] });
  await api.mutate('addPeriods', { scenarioId: group.scenarioId, labels: ['May'] });
  const { totalCost, grandCoalition } = await group.read('totalCost grandCoalition { plan { label } }');
  expect([totalCost, grandCoalition.plan.length]).toEqual(['0', 5]);
});

test.each(['AUTO', 'FAST'])(
  'answers for a first product that nobody buys, beside an awaited firm, at depth %s',
  async (depth) => {
    const scenario = bakeries();
    const { read, firmIds } = await open(
      {
        ...scenario,
        products: [{ name: 'Salt', leadTime: 9 }, ...scenario.products],
        firms: [{ name: 'East', products: [] }, ...scenario.firms],
      },
      { depth },
    );
    const COALITION = `cost orderPeriods plan { demand } variableCostGap fixedCostGap schemeShares { amount }
    margin(method: CREDITED_PRICES) products { cost savings plan { demand } }`;
    const answer = await read(`totalCost periodPrices { unitPrice } creditedPrices { credits { amount } }
    consolidation { periods hasMonotonicScheme } conditions { holds } bestOwenWeights { margin }
    stableRanges { most } contributions { savingsLost } nucleolusCheck { isConfirmed } stock { member { name } }
    grandCoalition { ${COALITION} } awaited: coalition(firmIds: ["${firmIds[0]}"]) { ${COALITION} }
    reduced { totalCost savingsByProduct { cost } }
    checkBalancedCollection(coalitions: [{ firmIds: ${JSON.stringify(firmIds)}, weight: 1 }]) { weightedCost productWeightedCost }
    allocations { shares { byPeriod { amount } } roundedStability { verdict } }`);
    const { totalCost } = await (await open()).read('totalCost');
    expect(answer).toMatchObject({
      totalCost,
      periodPrices: Array(4).fill({ unitPrice: '0' }),
      grandCoalition: { cost: totalCost, orderPeriods: [] },
      awaited: { cost: '0', margin: '0' },
      contributions: [{ savingsLost: '0' }, {}, {}, {}],
      reduced: { totalCost },
      checkBalancedCollection: { weightedCost: totalCost, productWeightedCost: '0' },
    });
  },
);

test('gives a FIRM key only the warnings that rest on its own figures', async () => {
  const group = await open({
    ...bakeries(),
    backlogRule: 'START_OF_PERIOD',
    firms: [
      { name: 'North', products: [flour([20], 90, 0, 2, { backlogCost: [9] })] },
      {
        name: 'South',
        products: [flour([10], 60, 11, 2, { backlogCost: [9], openOrders: [{ period: 3, quantity: 30 }] })],
      },
    ],
  });
  const warningsFor = async (client: Client) =>
    (
      await client.analysis(
        group.consortiumId,
        'warnings { code member { name } product { name } label message }',
      )
    ).warnings;
  const late = {
    code: 'OPEN_ORDER_AFTER_SHORTAGE',
    member: { name: 'South' },
    product: { name: 'Flour' },
    label: 'Jan',
    message: expect.stringMatching(/South.*Flour|Flour.*South/),
  };
  expect(await warningsFor(api)).toEqual(
    expect.arrayContaining([
      late,
      expect.objectContaining({ code: 'COST_FAR_BELOW_OTHERS', member: { name: 'North' } }),
    ]),
  );
  expect(await warningsFor(await group.keyOf(1))).toEqual([late]);
  expect(await warningsFor(await group.keyOf(0))).toEqual([]);
});

const failure = (id: string) =>
  eventually(async () => {
    const { latestComputation } = await api.consortium(id, 'latestComputation { status attempts error }');
    expect(latestComputation.status).toBe('FAILED');
    return latestComputation;
  });

test('demand that cannot be met ends the computation at once, and each firm reads only its own shortfall', async () => {
  const group = await open();
  await group.change(1, { openingStock: '2.625' });
  await group.change(2, { demand: ['4.875', 10, 20, 10] });
  const latestFor = async (client: Client) =>
    (
      await client.consortium(
        group.consortiumId,
        'latestComputation { error shortfalls { member { name } product { name } label quantity } }',
      )
    ).latestComputation;
  const [south, west] = [
    ['South', '7.375'],
    ['West', '4.875'],
  ].map(([name, quantity]) => ({
    member: { name },
    product: { name: 'Flour' },
    label: 'Jan',
    quantity,
  }));
  await eventually(async () => expect((await latestFor(api)).shortfalls).toEqual([south, west]));
  const { attempts, error } = await failure(group.consortiumId);
  expect(attempts).toBe(1);
  for (const part of ['South', 'Flour', 'Jan', '7.375', 'open order']) expect(error).toContain(part);

  const own = await latestFor(await group.keyOf(2));
  expect(own).toEqual({ error: expect.stringContaining('4.875'), shortfalls: [west] });
  expect(own.error).not.toMatch(/South|7\.375|first of/);
  expect(await latestFor(await group.keyOf(0))).toEqual({
    error: expect.stringContaining('A planner can see why'),
    shortfalls: [],
  });
  expect(server.process.stderr).not.toContain('7.375');

  await group.change(1, { openingStock: 10 });
  await group.change(2, { openOrders: [{ period: 1, quantity: '4.875' }] });
  expect((await group.read('totalCost')).totalCost).toBe((await (await open()).read('totalCost')).totalCost);
});

test("the limit on an analysis's work counts products", async () => {
  const { id } = await api.createScenario(inventedScenario(20, 12));
  await api.mutate('addProducts', { scenarioId: id, products: [...'ABCDEF'].map((name) => ({ name })) });
  expect((await api.attempt('formConsortium', { scenarioId: id, name: 'All' })).userErrors).toMatchObject([
    { code: 'LIMIT_EXCEEDED', message: expect.stringMatching(/7 products.*LOTSHARE_MAX_ANALYSIS_WORK/) },
  ]);
});
