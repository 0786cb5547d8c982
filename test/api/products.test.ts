// Storing and changing products, stock, open orders and tiers. The data is invented.
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { query } from '../support/database.js';
import { eventually } from '../support/eventually.js';
import { startServer, type TestServer } from '../support/server.js';

let server: TestServer;
beforeAll(async () => void (server = await startServer({}, ['--no-worker'])));
afterAll(() => server.stop());

const COSTS = { setupCost: [50], purchaseCost: [10], holdingCost: [1], backlogCost: [3] };
const TIERS = [{ fromVolume: '100', percentOff: '5', amountOff: '0' }];
const FIGURES = `product { name } series { demand purchaseCost backlogCost } openingStock openingBacklog safetyStock
  volumeToDate openOrders { period quantity } volumeTiers { fromVolume percentOff amountOff }`;

function shops(change: (input: any) => void = () => undefined) {
  const input = {
    name: 'Shops',
    periods: ['Jan', 'Feb', 'Mar'],
    products: [{ name: 'Flour', unit: 'kg', leadTime: 1 }, { name: 'Sugar' }],
    firms: [
      {
        name: 'North',
        products: [
          { product: 'Sugar', demand: [1, 2, 3], ...COSTS },
          {
            product: 'Flour',
            demand: [10, 20, 30],
            ...COSTS,
            openingStock: '12.50',
            safetyStock: 2,
            openOrders: [
              { period: 3, quantity: 4 },
              { period: 2, quantity: 1 },
              { period: 3, quantity: '0.5' },
            ],
            volumeTiers: [{ fromVolume: 100, percentOff: 5 }],
          },
        ],
      },
      { name: 'South', products: [{ product: 'Sugar', demand: [7], ...COSTS }] },
      { name: 'West', products: [] },
    ],
  };
  change(input);
  return input;
}

async function createShops() {
  const { id, firms, periods } = await server.admin.createScenario(shops());
  const { products } = await server.admin.scenario(id, 'products { id }');
  const [north, south, west] = firms.map((firm) => firm.id);
  const figures = async (scenarioId = id) =>
    (await server.admin.scenario(scenarioId, `firms { products { ${FIGURES} } }`)).firms.map(
      (firm) => firm.products,
    );
  return { id, north, south, west, periods, flour: products[0].id, sugar: products[1].id, figures };
}

async function lastAudit(scenarioId: string) {
  const { auditTrail } = await server.admin.query(
    'query($id: ID) { auditTrail(scenarioId: $id, first: 1) { nodes { action changes { product field period from to } } } }',
    { id: scenarioId },
  );
  return auditTrail.nodes[0];
}

const faultsOf = ({ userErrors }) =>
  userErrors.map(({ field, code }) => `${code} ${field.slice(1).join('.')}`);

test('figures come back in canonical form, by product, and a clone has them all', async () => {
  const { id, figures } = await createShops();
  const [north, south, west] = await figures();
  expect(north[0]).toEqual({
    product: { name: 'Flour' },
    series: { demand: ['10', '20', '30'], purchaseCost: ['10', '10', '10'], backlogCost: ['3', '3', '3'] },
    openingStock: '12.5',
    openingBacklog: '0',
    safetyStock: '2',
    volumeToDate: '0',
    openOrders: [
      { period: 2, quantity: '1' },
      { period: 3, quantity: '4.5' },
    ],
    volumeTiers: TIERS,
  });
  expect([south.map(({ product }) => product.name), west]).toEqual([['Sugar'], []]);

  const { scenario } = await server.admin.mutate(
    'cloneScenario',
    { scenarioId: id, name: 'Copy' },
    'scenario { id products { name unit leadTime } }',
  );
  expect(scenario.products).toEqual([
    { name: 'Flour', unit: 'kg', leadTime: 1 },
    { name: 'Sugar', unit: null, leadTime: 0 },
  ]);
  expect(await figures(scenario.id)).toEqual([north, south, west]);
});

test('net demand is what stock and open orders leave, under the scenario’s backlog rule', async () => {
  const { id } = await createShops();
  const flour = async () =>
    (await server.admin.scenario(id, 'firms { products(product: "Flour") { netDemand ownStock } }')).firms[0]
      .products[0];
  expect(await flour()).toEqual({ netDemand: ['0', '18.5', '25.5'], ownStock: ['2.5', '2', '2'] });

  const { products } = await server.admin.scenario(id, 'products { id }');
  await server.admin.mutate('updateProduct', { productId: products[0].id, leadTime: 2 });
  await server.admin.mutate('updateScenario', { scenarioId: id, backlogRule: 'FORBIDDEN' });
  // Safety stock now counts only from the first period that an order can reach.
  expect(await flour()).toEqual({ netDemand: ['0', '16.5', '27.5'], ownStock: ['2.5', '0', '2'] });
});

test('fields that speak of one product take its name or id, and default to the first', async () => {
  const { id, sugar } = await createShops();
  const { firms } = await server.admin.scenario(
    id,
    `firms { isAwaited series { demand } sugar: series(product: "Sugar") { demand } periods(product: "${sugar}") { demand } }`,
  );
  expect(
    firms.map((firm) => [
      firm.isAwaited,
      firm.series?.demand[0],
      firm.sugar?.demand[0],
      firm.periods?.[0].demand,
    ]),
  ).toEqual([
    [false, '10', '1', '1'],
    [false, undefined, '7', '7'],
    [true, undefined, undefined, undefined],
  ]);
  await expect(server.admin.scenario(id, 'firms { series(product: "Salt") { demand } }')).rejects.toThrow(
    'no product',
  );
});

test('one period without a backlog cost is stored as such', async () => {
  const firms = [{ name: 'A', demand: [1], setupCost: [1], holdingCost: [1] }];
  const { id } = await server.admin.createScenario({
    name: 'One',
    backlogRule: 'FORBIDDEN',
    periods: ['Jan'],
    firms,
  });
  expect(
    (await server.admin.scenario(id, 'firms { series { backlogCost } }')).firms[0].series.backlogCost,
  ).toEqual([null]);
  const refused = await server.admin.attempt('updateScenario', {
    scenarioId: id,
    backlogRule: 'END_OF_PERIOD',
  });
  expect(refused.userErrors[0].message).toContain('"A" has none in "Jan"');
});

describe('a faulty scenario is refused with the path to the fault', () => {
  const flour = (input) => input.firms[0].products[1];
  const tiers =
    (...volumeTiers) =>
    (input) =>
      void (flour(input).volumeTiers = volumeTiers);
  const FLOUR = 'firms.0.products.1';
  test.each<[string, (input: any) => void]>([
    ['INVALID products.0.leadTime', (input) => (input.products[0].leadTime = -1)],
    ['DUPLICATE products.2.name', (input) => input.products.push({ name: ' Flour' })],
    [`INVALID ${FLOUR}.openOrders.0.period`, (input) => (flour(input).openOrders[0].period = 4)],
    [`INVALID ${FLOUR}.openingStock`, (input) => (flour(input).openingStock = -1)],
    [`NOT_FOUND ${FLOUR}.product`, (input) => (flour(input).product = 'Salt')],
    [`INVALID ${FLOUR}.product`, (input) => delete flour(input).product],
    [`DUPLICATE ${FLOUR}.product`, (input) => (flour(input).product = 'Sugar')],
    [
      `INVALID ${FLOUR}.volumeTiers.1.fromVolume`,
      tiers({ fromVolume: 5, amountOff: 1 }, { fromVolume: 5, amountOff: 2 }),
    ],
    [
      `INVALID ${FLOUR}.volumeTiers.1.percentOff`,
      tiers({ fromVolume: 5, percentOff: 3 }, { fromVolume: 9, amountOff: 2 }),
    ],
    [`INVALID ${FLOUR}.volumeTiers.0.percentOff`, tiers({ fromVolume: 5, percentOff: '100.000001' })],
    [`INVALID ${FLOUR}.volumeTiers.0`, tiers({ fromVolume: 5 })],
    [
      `LIMIT_EXCEEDED ${FLOUR}.volumeTiers`,
      tiers(...Array.from({ length: 11 }, (_, fromVolume) => ({ fromVolume, amountOff: 1 }))),
    ],
    ['INVALID firms.2.demand', (input) => (input.firms[2].demand = [1])],
    ['INVALID firms.2.products', (input) => delete input.firms[2].products],
    ['INVALID firms.2.products', (input) => (input.firms[2] = { name: 'West', demand: [1], ...COSTS })],
    [
      'LIMIT_EXCEEDED products',
      (input) => (input.products = Array.from({ length: 1001 }, (_, at) => ({ name: `P${at}` }))),
    ],
  ])('%s', async (fault, change) => {
    expect(faultsOf(await server.admin.attempt('createScenario', shops(change)))).toEqual([fault]);
  });
});

test('every way to grow stops at 1,000,000 firm-product-periods', async () => {
  const products = Array.from({ length: 685 }, (_, at) => ({ name: `P${at}` }));
  const firm = (name) => ({
    name,
    products: products.map((each) => ({ product: each.name, demand: [1], ...COSTS })),
  });
  const labels = Array.from({ length: 729 }, (_, at) => `D${at}`);
  const input = { name: 'Large', periods: ['First'], products, firms: [firm('A'), firm('B')] };
  const { id } = await server.admin.createScenario(input);
  const longer = await server.admin.createScenario({
    ...input,
    periods: ['First', ...labels],
    firms: [
      { name: 'A', products: [] },
      { name: 'B', products: [] },
    ],
  });
  const changes = longer.firms.flatMap((each) =>
    firm('').products.map((values) => ({ ...values, firmId: each.id })),
  );
  for (const refused of [
    await server.admin.attempt('createScenario', { ...input, periods: ['First', ...labels] }),
    await server.admin.attempt('addPeriods', { scenarioId: id, labels }),
    await server.admin.attempt('addFirms', { scenarioId: longer.id, firms: [firm('C'), firm('D')] }),
    await server.admin.attempt('updateFirmProducts', { scenarioId: longer.id, changes }),
  ]) {
    expect(refused.userErrors).toMatchObject([
      {
        code: 'LIMIT_EXCEEDED',
        message: expect.stringContaining('1,000,000 firm-product-periods; this one would hold 1,000,100'),
      },
    ]);
  }
  // More rows than one statement carries.
  const { firms } = await server.admin.scenario(id, 'firms { products { product { name } openingStock } }');
  for (const each of firms) expect(each.products.map(({ product }) => product)).toEqual(products);
});

test('a released write that names no product is refused where there are several', async () => {
  const { id, north, south } = await createShops();
  const { admin } = server;
  const changes = [{ firmId: north, period: 1, demand: 5 }];
  expect(
    [
      await admin.attempt('updateFirmPeriods', { scenarioId: id, changes }),
      await admin.attempt('scheduleChange', { scenarioId: id, effectiveAt: '2099-01-01T00:00:00Z', changes }),
      await admin.attempt('updateFirm', { firmId: north, demand: [5] }),
      await admin.attempt('addPeriods', {
        scenarioId: id,
        labels: ['Apr'],
        firms: [{ firmId: north, demand: [5] }],
      }),
      await admin.attempt('updateFirmPeriods', {
        scenarioId: id,
        changes: [{ firmId: south, product: 'Flour', period: 1, demand: 5 }],
      }),
    ].flatMap(faultsOf),
  ).toEqual([
    'INVALID changes.0.product',
    'INVALID changes.0.product',
    'INVALID product',
    'INVALID firms.0.product',
    'INVALID changes.0.product',
  ]);
  expect((await admin.scenario(id, 'revision')).revision).toBe(1);
  await admin.mutate('updateFirm', { firmId: north, name: 'Northern' });
});

test('a FIRM key starts, changes and stops its own buying, and nobody else’s', async () => {
  const { id, north, west, figures } = await createShops();
  const { client } = await server.admin.createKey({ name: 'West’s key', role: 'FIRM', firmId: west });
  const update = (change) =>
    client.attempt('updateFirmProducts', {
      scenarioId: id,
      changes: [{ firmId: west, product: 'Flour', ...change }],
    });

  expect(faultsOf(await update({ openingStock: 3, backlogCost: [1] }))).toEqual(
    ['demand', 'setupCost', 'holdingCost'].map((name) => `INVALID changes.0.${name}`),
  );
  await update({ demand: [4], ...COSTS });
  await update({ demand: [4, 5, 4], openingStock: 3, volumeTiers: TIERS });
  expect((await figures())[2]).toMatchObject([
    { series: { demand: ['4', '5', '4'] }, openingStock: '3', volumeTiers: TIERS },
  ]);
  expect((await lastAudit(id)).changes).toEqual([
    { product: 'Flour', field: 'demand', period: 2, from: '4', to: '5' },
    { product: 'Flour', field: 'openingStock', period: null, from: '0', to: '3' },
    { product: 'Flour', field: 'volumeTiers', period: null, from: null, to: 'from 100: 5% off' },
  ]);
  const { firms, revision } = await server.admin.scenario(id, 'revision firms { figuresChangedBy }');
  expect(firms.map((firm) => firm.figuresChangedBy)).toEqual([
    'LOTSHARE_ADMIN_KEY',
    'LOTSHARE_ADMIN_KEY',
    'West’s key',
  ]);

  await update({ openingStock: '3.0', volumeTiers: TIERS });
  expect((await server.admin.scenario(id, 'revision')).revision).toBe(revision);
  await update({ stopsBuying: true });
  expect((await figures())[2]).toEqual([]);

  const later = { scenarioId: id, effectiveAt: '2099-01-01T00:00:00Z' };
  const rise = { percent: 5, inputs: ['DEMAND'], firmIds: [north] };
  const stop = [{ firmId: north, product: 'Flour', stopsBuying: true }];
  for (const [mutation, input] of [
    ['updateFirmProducts', { scenarioId: id, changes: stop }],
    ['adjustValues', { scenarioId: id, ...rise }],
    ['scheduleChange', { ...later, firmProducts: stop }],
    ['scheduleChange', { ...later, adjustments: [rise] }],
    ['scheduleChange', { ...later, leadTimes: [{ product: 'Flour', leadTime: 2 }] }],
    ['addProducts', { scenarioId: id, products: [{ name: 'Salt' }] }],
  ] as const) {
    await expect(client.attempt(mutation, input)).rejects.toThrow('FORBIDDEN');
  }
});

test('products are added, changed and removed, with all that went in the audit trail', async () => {
  const { id, flour, sugar, figures } = await createShops();
  const { admin } = server;
  await admin.mutate('addProducts', { scenarioId: id, products: [{ name: 'Salt', unit: 'kg' }] });
  await admin.mutate('updateProduct', { productId: flour, unit: null, leadTime: 2 });
  expect((await lastAudit(id)).changes).toEqual([
    { product: 'Flour', field: 'unit', period: null, from: 'kg', to: null },
    { product: 'Flour', field: 'leadTime', period: null, from: '1', to: '2' },
  ]);
  expect(faultsOf(await admin.attempt('updateProduct', { productId: flour, name: 'Salt' }))).toEqual([
    'DUPLICATE name',
  ]);

  await admin.mutate('removeProduct', { productId: flour });
  expect((await lastAudit(id)).changes).toContainEqual({
    product: 'Flour',
    field: 'demand',
    period: null,
    from: '10,20,30',
    to: null,
  });
  expect((await figures()).map((products) => products.length)).toEqual([1, 1, 0]);
  const { scenario } = await admin.mutate(
    'removeProduct',
    { productId: sugar },
    'scenario { products { id name } }',
  );
  expect(scenario.products).toMatchObject([{ name: 'Salt' }]);
  expect(faultsOf(await admin.attempt('removeProduct', { productId: scenario.products[0].id }))).toEqual([
    'INVALID productId',
  ]);
});

test('open orders follow their period as others come and go', async () => {
  const { id, north, periods, figures } = await createShops();
  await server.admin.mutate('addPeriods', {
    scenarioId: id,
    labels: ['Dec'],
    at: 1,
    firms: [{ firmId: north, product: 'Sugar', demand: [9] }],
  });
  await server.admin.mutate('removePeriod', { periodId: periods[1].id });
  expect((await figures())[0]).toMatchObject([
    {
      series: { demand: ['0', '10', '30'], purchaseCost: ['10', '10', '10'] },
      openOrders: [{ period: 3, quantity: '4.5' }],
    },
    { series: { demand: ['9', '1', '3'] } },
  ]);
  expect((await lastAudit(id)).changes).toContainEqual(
    expect.objectContaining({
      field: 'openOrders',
      from: '1 in period 3; 4.5 in period 4',
      to: '4.5 in period 3',
    }),
  );
});

test('a percentage changes the chosen firms, products, inputs and periods exactly', async () => {
  const { id, north, south, figures } = await createShops();
  const adjust = (input, client = server.admin) =>
    client.attempt('adjustValues', { scenarioId: id, ...input });
  await adjust({
    percent: '2.5',
    inputs: ['PURCHASE_COST', 'OPEN_ORDERS'],
    products: ['Flour'],
    periods: [3],
  });
  await adjust({ percent: -10, inputs: ['DEMAND', 'OPENING_STOCK'], firmIds: [north] });
  await adjust(
    { percent: '33.333333', inputs: ['DEMAND'] },
    (await server.admin.createKey({ role: 'FIRM', firmId: south })).client,
  );
  const after = await figures();
  expect(after).toMatchObject([
    [
      {
        series: { demand: ['9', '18', '27'], purchaseCost: ['10', '10', '10.25'] },
        openingStock: '11.25',
        openOrders: [{ quantity: '1' }, { quantity: '4.6125' }],
      },
      { series: { demand: ['0.9', '1.8', '2.7'], purchaseCost: ['10', '10', '10'] } },
    ],
    [{ series: { demand: ['9.333333', '9.333333', '9.333333'] } }],
    [],
  ]);
  expect(
    faultsOf(
      await adjust({ percent: -101, inputs: ['LEAD_TIME', 'SAFETY_STOCK'], periods: [4], products: [] }),
    ),
  ).toEqual(['products', 'inputs.0', 'inputs.1', 'periods.0', 'percent'].map((path) => `INVALID ${path}`));
  expect(await figures()).toEqual(after);
});

describe('a scheduled change', () => {
  const soon = () => new Date(Date.now() + 100).toISOString();
  const STATE = 'scheduledChanges { status error note }';
  const settled = (id: string) =>
    eventually(async () => {
      const { scheduledChanges } = await server.admin.scenario(id, STATE);
      expect(scheduledChanges.map(({ status }) => status)).not.toContain('PENDING');
      return scheduledChanges;
    });
  const makeDue = (id: string) =>
    query(server.databaseUrl, 'UPDATE "ScheduledChange" SET "effectiveAt" = now() WHERE "scenarioId" = $1', [
      id,
    ]);

  test('carries figures, lead times and percentages, and follows periods that move', async () => {
    const { id, north, south, west, figures } = await createShops();
    const { scheduledChange } = await server.admin.mutate(
      'scheduleChange',
      {
        scenarioId: id,
        effectiveAt: '2099-01-01T00:00:00Z',
        note: 'New contracts.\r\nSee the minutes.',
        firmProducts: [
          {
            firmId: north,
            product: 'Flour',
            purchaseCost: [11, 12, 13],
            openOrders: [{ period: 1, quantity: 8 }],
          },
          { firmId: south, product: 'Sugar', stopsBuying: true },
          { firmId: west, product: 'Sugar', demand: [5, 6, 7], ...COSTS },
        ],
        changes: [{ firmId: west, product: 'Sugar', period: 3, demand: 70 }],
        leadTimes: [{ product: 'Sugar', leadTime: 2 }],
        adjustments: [{ percent: 100, inputs: ['DEMAND'], products: ['Sugar'], periods: [1] }],
      },
      'scheduledChange { firmProducts { stopsBuying } leadTimes { product { name } } adjustments { periods { label } } }',
    );
    expect(scheduledChange).toEqual({
      firmProducts: [false, true, false].map((stopsBuying) => ({ stopsBuying })),
      leadTimes: [{ product: { name: 'Sugar' } }],
      adjustments: [{ periods: [{ label: 'Jan' }] }],
    });
    await server.admin.mutate('addPeriods', { scenarioId: id, labels: ['Dec'], at: 1 });
    await makeDue(id);

    expect(await settled(id)).toEqual([
      { status: 'APPLIED', error: null, note: 'New contracts.\nSee the minutes.' },
    ]);
    expect(await figures()).toMatchObject([
      [
        { series: { purchaseCost: ['10', '11', '12', '13'] }, openOrders: [{ period: 2, quantity: '8' }] },
        { series: { demand: ['0', '2', '2', '3'] } },
      ],
      [],
      [{ series: { demand: ['0', '10', '6', '70'] } }],
    ]);
    expect((await server.admin.scenario(id, 'products { leadTime }')).products[1].leadTime).toBe(2);
  });

  test('that would break a limit fails whole, and holds up no other', async () => {
    const { id, north, figures } = await createShops();
    const change = (demand) => ({
      scenarioId: id,
      effectiveAt: soon(),
      changes: [{ firmId: north, product: 'Sugar', period: 1, demand }],
    });
    await server.admin.mutate('scheduleChange', {
      ...change('1e12'),
      adjustments: [{ percent: 1, inputs: ['DEMAND'] }],
    });
    await server.admin.mutate('scheduleChange', change(44));
    expect(await settled(id)).toMatchObject([
      { status: 'FAILED', error: expect.stringContaining('10^12') },
      { status: 'APPLIED' },
    ]);
    expect((await figures())[0].map(({ series }) => series.demand)).toEqual([
      ['10', '20', '30'],
      ['44', '2', '3'],
    ]);
  });

  test('is dropped once its key is revoked', async () => {
    const { id, north, figures } = await createShops();
    const before = await figures();
    const key = await server.admin.createKey({ role: 'FIRM', firmId: north });
    const changes = [{ firmId: north, product: 'Sugar', period: 1, demand: 99 }];
    await key.client.mutate('scheduleChange', {
      scenarioId: id,
      effectiveAt: '2099-01-01T00:00:00Z',
      changes,
    });
    await server.admin.mutate('revokeApiKey', key.id);
    expect(await settled(id)).toMatchObject([
      { status: 'FAILED', error: 'The key that entered it has been revoked.' },
    ]);
    expect(await figures()).toEqual(before);
  });
});
