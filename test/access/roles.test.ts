import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import type { Client } from '../support/client.js';
import { startServer, type TestServer } from '../support/server.js';
import { briefOperation, perform, rootsOf, schemaOf, type Root } from './support/operations.js';
import { codesOf, type Answer } from './support/socket.js';
import { absentWorld, createWorld, downloadPaths, type World } from './support/world.js';

const words = (text: string) => text.trim().split(/\s+/);
const OWN_READS = words('viewer scenario scenarios consortium computation analysis computationUpdated');
const READS = [...OWN_READS, 'compareAnalyses'];
const OWN_EDITS = words(
  'updateFirm updateFirmPeriods updateScenarioFromFile scheduleChange withdrawScheduledChange',
);
const EDITS = words(`updateScenario deleteScenario addFirms removeFirm addPeriods renamePeriod removePeriod
  formConsortium updateConsortium deleteConsortium computeConsortium cancelComputation`);
const CREATIONS = words('createScenario createExampleScenario importScenario cloneScenario');
const ADMINISTRATION = words('apiKeys auditTrail createApiKey expireApiKey revokeApiKey');

let server: TestServer;
let roots: Root[];

beforeAll(async () => {
  server = await startServer();
  roots = rootsOf(await schemaOf(server.admin));
});
afterAll(() => server.stop());

async function keyFor(role: string, isConfined: boolean, world: World) {
  const reach =
    role === 'FIRM' ? { firmId: world.firmId } : isConfined && { scenarioIds: [world.scenarioId] };
  return (await server.admin.createKey({ role, ...reach })).client;
}

function outcomeOf(answer: Answer) {
  if (answer.closed) return answer.closed.reason;
  return codesOf(answer)[0] ?? answer.data.answer?.userErrors?.[0]?.code ?? (answer.data.answer && 'done');
}

async function outcomes(client: Client, world: World) {
  const found: Record<string, string> = {};
  for (const root of roots)
    found[root.field.name] = outcomeOf(await perform(client, briefOperation(root, world)));
  return found;
}

describe('each role against each root field', () => {
  test.each([
    ['ADMIN', false, [...READS, ...OWN_EDITS, ...EDITS, ...CREATIONS, ...ADMINISTRATION]],
    ['PLANNER', false, [...READS, ...OWN_EDITS, ...EDITS, ...CREATIONS]],
    ['PLANNER', true, [...READS, ...OWN_EDITS, ...EDITS]],
    ['VIEWER', false, READS],
    ['VIEWER', true, READS],
    ['FIRM', true, [...OWN_READS, ...OWN_EDITS]],
  ])('%s, confined: %s', async (role, isConfined, allowed) => {
    const world = await createWorld(server.admin);
    // The computation has ended, so one who may cancel it is told that it is too late.
    const success = (name: string) => (name === 'cancelComputation' ? 'CONFLICT' : 'done');
    expect(await outcomes(await keyFor(role, isConfined, world), world)).toEqual(
      Object.fromEntries(
        roots.map(({ field: { name } }) => [name, allowed.includes(name) ? success(name) : 'FORBIDDEN']),
      ),
    );
  });

  test('no key', async () => {
    const found = await outcomes(server.as(null), await createWorld(server.admin));
    expect([...new Set(Object.values(found))]).toEqual(['UNAUTHENTICATED']);
  });
});

test('each role against each route', async () => {
  const world = await createWorld(server.admin);
  const { scenarioId, analysisId, memberIds } = world;
  const paths = [
    '/downloads/template.csv',
    `/downloads/scenarios/${scenarioId}.csv`,
    `/downloads/analyses/${analysisId}/statements/${memberIds[0]}.csv`,
    `/downloads/analyses/${analysisId}/statements/${memberIds[1]}.csv`,
    `/downloads/analyses/${analysisId}.xlsx`,
    `/downloads/analyses/${analysisId}/coalitions.csv`,
    '/metrics',
  ];
  const statuses = (client: Client) =>
    Promise.all(paths.map(async (path) => (await client.fetch(path)).status));

  for (const role of ['ADMIN', 'PLANNER', 'VIEWER'])
    expect(await statuses(await keyFor(role, false, world))).toEqual([200, 200, 200, 200, 200, 200, 200]);
  expect(await statuses(await keyFor('VIEWER', true, world))).toEqual([200, 200, 200, 200, 200, 200, 403]);
  expect(await statuses(world.firm)).toEqual([200, 200, 200, 404, 403, 403, 403]);
  expect(await statuses(server.as(null))).toEqual([401, 401, 401, 401, 401, 401, 401]);
});

describe('what lies outside a confined key', () => {
  let inside: World;
  let outside: World;
  beforeAll(async () => {
    [inside, outside] = await Promise.all([createWorld(server.admin), createWorld(server.admin)]);
  });

  async function everyAnswer(client: Client, world: World) {
    const answers: Record<string, unknown> = {};
    for (const root of roots) answers[root.field.name] = await perform(client, briefOperation(root, world));
    for (const [index, path] of downloadPaths(world).entries()) {
      const response = await client.fetch(path);
      answers[`download ${index}`] = [response.status, await response.text()];
    }
    return answers;
  }

  test.each(['PLANNER', 'VIEWER', 'FIRM'])('looks to a %s exactly like what does not exist', async (role) => {
    const client = await keyFor(role, true, inside);
    expect(await everyAnswer(client, outside)).toEqual(await everyAnswer(client, absentWorld()));
    expect((await client.query('{ scenarios { totalCount nodes { id } } }')).scenarios).toEqual({
      totalCount: 1,
      nodes: [{ id: inside.scenarioId }],
    });
    expect((await server.admin.scenario(outside.scenarioId)).revision).toBe(1);
  });

  test('cannot be reached by pairing it with something inside', async () => {
    const client = await keyFor('PLANNER', true, inside);
    const pairings = async ({ analysisId, firmId }: World) => {
      const { scenarioId, consortiumId } = inside;
      const answers = [
        await client.query(
          `{ compareAnalyses(fromId: "${inside.analysisId}", toId: "${analysisId}") { inputChangeCount } }`,
        ),
        await client.attempt('updateFirmPeriods', {
          scenarioId,
          changes: [{ firmId, period: 1, demand: 1 }],
        }),
        await client.attempt('addPeriods', { scenarioId, labels: ['May'], firms: [{ firmId, demand: [1] }] }),
        await client.attempt('formConsortium', { scenarioId, name: 'Mixed', firmIds: [firmId] }),
        await client.attempt('updateConsortium', { consortiumId, firmIds: [firmId] }),
      ];
      return JSON.stringify(answers).replaceAll(firmId, 'the firm');
    };
    const answers = await pairings(outside);
    expect(answers).toBe(await pairings(absentWorld()));
    expect(answers.match(/NOT_FOUND/g)).toHaveLength(4);
  });

  test('is everything, once its scenario is deleted', async () => {
    const world = await createWorld(server.admin);
    const planner = await keyFor('PLANNER', true, world);
    await planner.mutate('deleteScenario', world.scenarioId);
    for (const client of [planner, world.firm])
      expect(await client.query('{ scenarios { totalCount } }')).toEqual({ scenarios: { totalCount: 0 } });
  });
});
