// How long a small query waits while another key's large request runs, and how quickly a full server refuses.
import { Buffer } from 'node:buffer';
import { once } from 'node:events';
import { request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { requireSame, scenarioOf, time, timed } from './measure.mjs';
import { start } from './processes.mjs';

const TARGET_MS = 250;
const PAUSE_MS = 5;
const HEAP_MEGABYTES = 256;
const MEASURES = 'demand setupCost purchaseCost holdingCost backlogCost';
const STORE =
  'mutation($input: CreateScenarioInput!) { createScenario(input: $input) { scenario { id } userErrors { message } } }';

/** The body is written beforehand and the answer parsed afterwards, so that this process delays no measurement. */
function prepare({ url }, key, query, variables) {
  const body = Buffer.from(JSON.stringify({ query, variables }));
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${key}` };
  return async () => {
    const sending = request(`${url}/graphql`, { method: 'POST', headers, agent: false }).end(body);
    const [response] = await once(sending, 'response');
    // After an early refusal, the rest of the body may find the connection closed.
    sending.on('error', () => undefined);
    const chunks = await response.toArray();
    return () => JSON.parse(Buffer.concat(chunks).toString());
  };
}

async function whilePolling(server, send) {
  let [isRunning, longest, parse] = [true, 0];
  const running = timed(async () => (parse = await send())).finally(() => (isRunning = false));
  while (isRunning) {
    longest = Math.max(longest, await timed(() => server.query('{ viewer { name } }')));
    await sleep(PAUSE_MS);
  }
  return { ms: await running, longest, answer: parse() };
}

function row(work, { ms, longest, answer }, isRefused = false) {
  requireSame(
    answer.errors?.[0].extensions.code,
    isRefused ? 'LIMIT_EXCEEDED' : undefined,
    `The error of "${work}"`,
  );
  return {
    work: `Longest wait of a small query: ${work}`,
    figure: `${time(longest)}; ${isRefused ? 'refused' : 'answered'} in ${time(ms)}`,
    target: time(TARGET_MS),
    isMet: longest < TARGET_MS,
  };
}

async function createKey(server, input) {
  const mutation = 'mutation($input: CreateApiKeyInput!) { createApiKey(input: $input) { secret } }';
  return (await server.query(mutation, { input: { name: input.role, ...input } })).secret;
}

function withProducts(firmCount, productCount, periodCount) {
  const { firms, ...scenario } = scenarioOf(firmCount * productCount, periodCount);
  const products = Array.from({ length: productCount }, (_, index) => ({ name: `Product ${index + 1}` }));
  const firmOf = (_, firm) => ({
    name: `Firm ${firm + 1}`,
    products: products.map(({ name }, index) => ({
      ...firms[firm * productCount + index],
      name: undefined,
      product: name,
    })),
  });
  return { ...scenario, products, firms: Array.from({ length: firmCount }, firmOf) };
}

const ofFirms = (id, selection) => `{ scenario(id: "${id}") { firms { ${selection} } } }`;
const aliases = (count) =>
  `periods { ${Array.from({ length: count }, (_, index) => `d${index}: demand`).join(' ')} }`;
const unused = () => ({ unused: Array.from({ length: 9_000_000 }, () => '1234567') });

export async function* responsiveness() {
  let server = await start(['serve', '--no-worker']);
  const planner = await createKey(server, { role: 'PLANNER' });
  const measure = (query, variables, key = planner) =>
    whilePolling(server, prepare(server, key, query, variables));

  const mediumId = await server.store(scenarioOf(400, 250));
  const [{ id: firmId }] = (await server.query(ofFirms(mediumId, 'id'))).firms;
  const firm = await createKey(server, { role: 'FIRM', firmId });
  yield row('60 aliases of demand, 400 × 250', await measure(ofFirms(mediumId, aliases(60))));
  yield row(
    'a FIRM key sends 90 MB of unused variables',
    await measure('{ __typename }', unused(), firm),
    true,
  );
  yield row('a PLANNER key sends the same', await measure('{ __typename }', unused()));

  for (const [size, make, selection, lastDemand] of [
    [
      '2,000 × 250',
      () => scenarioOf(2_000, 250),
      `periods { ${MEASURES} }`,
      ({ periods }) => periods.map(({ demand }) => demand),
    ],
    [
      '2,000 × 500',
      () => scenarioOf(2_000, 500),
      `periods { ${MEASURES} }`,
      ({ periods }) => periods.map(({ demand }) => demand),
    ],
    [
      '20 firms × 1,000 products × 50',
      () => withProducts(20, 1_000, 50),
      `products { series { ${MEASURES} } }`,
      ({ products }) => products.at(-1).series.demand,
    ],
  ]) {
    const input = make();
    const last = input.firms.at(-1);
    const stored = await measure(STORE, { input });
    yield row(`storing ${size}`, stored);
    const read = await measure(ofFirms(stored.answer.data.createScenario.scenario.id, selection));
    yield row(`reading ${size}`, read);
    requireSame(
      lastDemand(read.answer.data.scenario.firms.at(-1)),
      (last.products?.at(-1) ?? last).demand,
      'The last demand',
    );
  }
  await server.stop();

  server = await start(['serve', '--no-worker'], { NODE_OPTIONS: `--max-old-space-size=${HEAP_MEGABYTES}` });
  // Warmed up like the first server, so that its start is not taken for a stall.
  await server.store(scenarioOf(400, 250));
  const capped = `under a heap of ${HEAP_MEGABYTES} MB`;
  yield row(`60 aliases ${capped}`, await measure(ofFirms(mediumId, aliases(60))), true);
  yield row(`90 MB from a PLANNER key ${capped}`, await measure('{ __typename }', unused()), true);
  await server.stop();
}
