// What a server answers while dashboards poll it, and how storing scales.
import { Agent, request } from 'node:http';
import { median, requireSame, scenarioOf, time, timed } from './measure.mjs';
import { start } from './processes.mjs';

const CONNECTIONS = 20;
const ROUND_MS = 2000;
const ROUNDS = 5;

const SUMMARY = `query Summary($id: ID!) { consortium(id: $id) { name isStale analysis { totalCost standaloneCost savings
  recommended { method shares { member { name } rounded savings } stability { verdict explanation } } } } }`;

/** Keeps every connection busy while `goesOn`, and gives each answer's time. */
async function load({ url, key }, operation, goesOn) {
  const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
  const body = JSON.stringify(operation);
  const options = {
    agent,
    method: 'POST',
    headers: { 'content-type': 'application/json', authorization: `Bearer ${key}` },
  };
  const ask = () =>
    new Promise((resolve, reject) => {
      request(`${url}/graphql`, options, (response) => {
        let text = '';
        response.on('data', (part) => (text += part));
        response.on('end', () =>
          text.startsWith('{"data"') && !text.includes('"errors"') ? resolve() : reject(new Error(text)),
        );
      })
        .on('error', reject)
        .end(body);
    });
  const times = [];
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      while (goesOn()) times.push(await timed(ask));
    }),
  );
  agent.destroy();
  return times;
}

async function rate(server, operation) {
  const began = performance.now();
  const { length } = await load(server, operation, () => performance.now() - began < ROUND_MS);
  return (1000 * length) / (performance.now() - began);
}

export async function* cachedQueries() {
  const server = await start(['serve']);
  const id = await server.form(await server.store(scenarioOf(20, 12)));
  await server.result(id);
  const summary = { query: SUMMARY, variables: { id } };

  // The two alternate, so that a change in the machine's speed affects both. The first round warms up.
  const rounds = [];
  while (rounds.length <= ROUNDS)
    rounds.push([await rate(server, { query: '{ __typename }' }), await rate(server, summary)]);
  const [emptyRate, summaryRate] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
  yield {
    work: `Cached summary of 20 firms, ${CONNECTIONS} connections`,
    figure: `${Math.round(summaryRate)} a second; { __typename } ${Math.round(emptyRate)}`,
    ratio: (summaryRate / emptyRate).toFixed(2),
    target: '0.5',
    isMet: summaryRate >= emptyRate / 2,
  };

  let isComputing = true;
  const busyId = await server.form(await server.store(scenarioOf(25, 12)), 'EXHAUSTIVE');
  const [times] = await Promise.all([
    load(server, summary, () => isComputing),
    server.result(busyId).finally(() => (isComputing = false)),
  ]);
  const p99 = times.sort((a, b) => a - b)[Math.floor(0.99 * times.length)];
  yield {
    work: 'That query while the same process computes 25 × 12',
    figure: `p99 ${time(p99)}`,
    target: '100 ms',
    isMet: p99 < 100,
  };
  await Promise.all([id, busyId].map((each) => server.discard(each)));
  await server.stop();
}

/** On a fresh server each time, since a peak never falls. */
async function storeAndRead(scenario) {
  const server = await start(['serve', '--no-worker']);
  const roundTrip = async (input) => {
    const query =
      'query($id: ID!) { scenario(id: $id) { firms { periods { demand setupCost purchaseCost holdingCost backlogCost } } } }';
    const { firms } = await server.query(query, { id: await server.store(input) });
    requireSame(
      firms.at(-1).periods.map(({ demand }) => demand),
      input.firms.at(-1).demand,
      "The last firm's demand",
    );
  };
  await roundTrip(scenarioOf(5, 12));
  const idle = server.peakMegabytes;
  const ms = await timed(() => roundTrip(scenario));
  const megabytes = server.peakMegabytes - idle;
  await server.stop();
  return { ms, megabytes };
}

export async function* storage() {
  const sizes = [];
  for (const scenario of [scenarioOf(200, 250), scenarioOf(2000, 250)]) {
    const runs = [await storeAndRead(scenario), await storeAndRead(scenario), await storeAndRead(scenario)];
    sizes.push({
      ms: median(runs.map(({ ms }) => ms)),
      megabytes: median(runs.map(({ megabytes }) => megabytes)),
    });
  }
  for (const [what, field, show] of [
    ['time', 'ms', time],
    ['added memory', 'megabytes', (megabytes) => `${megabytes} MB`],
  ]) {
    const [small, large] = sizes.map((size) => size[field]);
    yield {
      work: `Storing and reading 2,000 × 250 against 200 × 250: ${what}`,
      figure: `${show(large)}; ${show(small)}`,
      ratio: `${(large / small).toFixed(1)} ×`,
      target: '12 ×',
      isMet: large <= 12 * small,
    };
  }
}
