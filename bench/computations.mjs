// From formConsortium to a stored result, through the server, the queue and the database.
import { drawFirms, FAMILIES } from './baseline.mjs';
import { againstYardstick, medianOf, requireSame, scenarioOf, time, timed, yardstick } from './measure.mjs';
import { start, tableStored } from './processes.mjs';

/** Three tiers for each firm, at volumes that groups of about 3 to 18 firms reach. */
function withTiers({ name, periods, firms }) {
  const volumeTiers = (firm) =>
    [1, 2, 3].map((step) => ({
      fromVolume: 2000 * step - 1000 + 70 * firm,
      percentOff: 2 * step + (firm % 3),
    }));
  return {
    name: `${name}, three tiers for each firm`,
    periods,
    firms: firms.map(({ name, ...series }, firm) => ({
      name,
      products: [{ ...series, volumeTiers: volumeTiers(firm) }],
    })),
  };
}

/** Every firm buys every product, each on terms of its own. */
function withProducts(firmCount, productCount, periodCount) {
  const drawn = drawFirms(firmCount * productCount, periodCount, 'mixed');
  const products = Array.from({ length: productCount }, (_, index) => ({ name: `P${index + 1}` }));
  return {
    name: `${firmCount} firms × ${productCount} products × ${periodCount} periods`,
    periods: scenarioOf(1, periodCount).periods,
    products,
    firms: drawn.slice(0, firmCount).map(({ name }, firm) => ({
      name,
      products: products.map((product, index) => ({
        ...drawn[index * firmCount + firm],
        name: undefined,
        product: product.name,
      })),
    })),
  };
}

/** Daily periods, in which an order costs so much more than storage that a firm alone places a few a year. */
function withRareOrders({ name, periods, firms }) {
  return {
    name: `${name}, rare orders`,
    periods,
    firms: firms.map((firm) => ({ ...firm, setupCost: firm.setupCost.map((cost) => 1000 * cost) })),
  };
}

async function timeComputation(server, scenario, options) {
  return timeStored(server, await server.store(scenario), options);
}

function timeStored(server, scenarioId, { runs, depth, until, totalCost }) {
  return medianOf(runs, async () => {
    const began = performance.now();
    const id = await server.form(scenarioId, depth);
    await (until ? until(id) : server.result(id));
    const ms = performance.now() - began;
    const analysis = await server.result(id);
    if (totalCost) requireSame(analysis.totalCost, totalCost, 'The total cost');
    await server.discard(id);
    return ms;
  });
}

/** The first answer for a new analysis. Later ones are cached. */
async function timeStableRanges(server, scenario) {
  const query = 'query($id: ID!) { consortium(id: $id) { analysis { stableRanges { least most } } } }';
  let run = 0;
  return medianOf(3, async () => {
    const [first, ...others] = scenario.firms;
    const firms = [{ ...first, demand: first.demand.with(0, 100 + run++) }, ...others];
    const id = await server.form(await server.store({ ...scenario, firms }));
    await server.result(id);
    return timed(() => server.query(query, { id }));
  });
}

export async function* twentyFirms() {
  const server = await start(['serve']);
  for (const family of FAMILIES) {
    const scenario = scenarioOf(20, 12, family);
    const b = await yardstick(scenario);
    const ms = await timeComputation(server, scenario, { runs: 5, totalCost: b.totalCost });
    yield againstYardstick(`formConsortium to a result with every method, ${scenario.name}`, ms, b, 0.5);
  }
  const plain = scenarioOf(20, 12);
  const b = await yardstick(plain);
  for (const [scenario, most] of [
    [withTiers(plain), 0.8],
    [withProducts(20, 10, 12), 4],
  ]) {
    const ms = await timeComputation(server, scenario, { runs: 3 });
    yield againstYardstick(`formConsortium to a result with every method, ${scenario.name}`, ms, b, most);
  }
  yield againstYardstick(
    `stableRanges through the API, ${plain.name}`,
    await timeStableRanges(server, plain),
    b,
    0.5,
  );
  await server.stop();
}

export async function* twentyFiveFirms() {
  const scenario = scenarioOf(25, 12);
  const b = await yardstick(scenario, 1);
  const server = await start(['serve']);
  const ms = await timeComputation(server, scenario, {
    runs: 3,
    depth: 'EXHAUSTIVE',
    totalCost: b.totalCost,
  });
  yield againstYardstick(`formConsortium to a result, EXHAUSTIVE, ${scenario.name}`, ms, b, 2);
  const megabytes = server.peakMegabytes;
  yield {
    work: "The server's peak memory over those runs",
    figure: `${megabytes} MB`,
    target: '1,500 MB',
    isMet: megabytes < 1500,
  };
  await server.stop();
}

export async function* twoWorkers() {
  const server = await start(['serve', '--no-worker']);
  for (const [scenario, runs] of [
    [scenarioOf(25, 12), 7],
    [scenarioOf(25, 52), 3],
  ]) {
    const workers = [];
    const times = [];
    while (workers.length < 2) {
      workers.push(await start(['worker'], { LOTSHARE_THREADS: '1' }));
      times.push(await timeComputation(server, scenario, { runs, depth: 'EXHAUSTIVE', until: tableStored }));
    }
    await Promise.all(workers.map((worker) => worker.stop()));
    const [one, two] = times;
    yield {
      work: `Stored cost table on two one-thread workers, ${scenario.name}`,
      figure: `${time(two)}; on one ${time(one)}`,
      ratio: `${(one / two).toFixed(2)} ×`,
      target: '1.7 ×',
      isMet: one >= 1.7 * two,
    };
  }
  await server.stop();
}

/** On a server of its own, so that the peak memory is this scenario's. */
async function measureAlone(scenario, runs) {
  const server = await start(['serve']);
  let scenarioId;
  const storeMs = await timed(async () => (scenarioId = await server.store(scenario)));
  const ms = await timeStored(server, scenarioId, { runs });
  const megabytes = server.peakMegabytes;
  await server.stop();
  return { name: scenario.name, storeMs, ms, megabytes };
}

function toResult({ name, ms, megabytes }, mostMs, mostMegabytes) {
  return {
    work: `formConsortium to a result, ${name}`,
    figure: `${time(ms)}, ${megabytes} MB`,
    target: time(mostMs) + (mostMegabytes ? `, ${mostMegabytes.toLocaleString('en')} MB` : ''),
    isMet: ms <= mostMs && (!mostMegabytes || megabytes <= mostMegabytes),
  };
}

export async function* largeConsortia() {
  yield toResult(await measureAlone(scenarioOf(1000, 52), 3), 2500, 1000);
  yield toResult(await measureAlone(scenarioOf(200, 365), 3), 10_000);
  yield toResult(await measureAlone(withRareOrders(scenarioOf(684, 730)), 1), 10_000);
}

export async function* manyProducts() {
  yield toResult(await measureAlone(withProducts(157, 12, 23), 3), 3000);
  const few = await measureAlone(withProducts(100, 15, 52), 3);
  const many = await measureAlone(withProducts(100, 150, 52), 1);
  yield {
    work: `createScenario, ${many.name}`,
    figure: time(many.storeMs),
    target: time(15_000),
    isMet: many.storeMs <= 15_000,
  };
  yield toResult(many, 20_000, 1500);
  const ratios = [many.ms / few.ms, many.megabytes / few.megabytes];
  yield {
    work: 'The same against 15 products: time; memory',
    figure: `${time(few.ms)}, ${few.megabytes} MB with 15`,
    ratio: ratios.map((ratio) => `${ratio.toFixed(1)} ×`).join('; '),
    target: '12 ×',
    isMet: ratios.every((ratio) => ratio <= 12),
  };
}
