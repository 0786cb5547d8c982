// From formConsortium to a stored result, through the server, the queue and the database.
import { FAMILIES } from './baseline.mjs';
import { againstYardstick, medianOf, requireSame, scenarioOf, time, yardstick } from './measure.mjs';
import { start, tableStored } from './processes.mjs';

async function timeComputation(server, scenario, { runs, depth, until, totalCost }) {
  const scenarioId = await server.store(scenario);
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

export async function* twentyFirms() {
  const server = await start(['serve']);
  for (const family of FAMILIES) {
    const scenario = scenarioOf(20, 12, family);
    const b = await yardstick(scenario);
    const ms = await timeComputation(server, scenario, { runs: 5, totalCost: b.totalCost });
    yield againstYardstick(`formConsortium to a result with every method, ${scenario.name}`, ms, b, 2);
  }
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

export async function* largeConsortia() {
  for (const [firmCount, periodCount, mostMs, mostMegabytes] of [
    [1000, 52, 5000, 1000],
    [200, 365, 10_000, null],
  ]) {
    const scenario = scenarioOf(firmCount, periodCount);
    const server = await start(['serve']);
    const ms = await timeComputation(server, scenario, { runs: 3 });
    const megabytes = server.peakMegabytes;
    await server.stop();
    yield {
      work: `formConsortium to a result, ${scenario.name}`,
      figure: `${time(ms)}, ${megabytes} MB`,
      target: time(mostMs) + (mostMegabytes ? `, ${mostMegabytes.toLocaleString('en')} MB` : ''),
      isMet: ms <= mostMs && (!mostMegabytes || megabytes <= mostMegabytes),
    };
  }
}
