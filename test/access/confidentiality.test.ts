import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { isObjectType, type GraphQLSchema } from 'graphql';
import type { Client } from '../support/client.js';
import { startServer, type TestServer } from '../support/server.js';
import { fullOperation, perform, rootsOf, schemaOf } from './support/operations.js';
import { secretsIn, secretsOf, textOf } from './support/secrets.js';
import { codesOf, openSocket, watching, type Answer } from './support/socket.js';
import {
  absentWorld,
  addRecords,
  createWorld,
  downloadPaths,
  NEXT_YEAR,
  type World,
} from './support/world.js';

const VALUES = 'demand setupCost holdingCost purchaseCost backlogCost';
/** All that a firm is shown of a result. Adding to it is a decision about confidentiality. */
const SHOWN_OF_RESULTS = {
  Account: 'adjustment balance carriedBacklogCost goods member outlay share',
  Agreement: 'method',
  Allocation: 'isAgreed isEstimate method shares stability',
  AnalysedProduct: 'leadTime name productId unit',
  Analysis: `agreed allocation allocations createdAt currency id isExhaustive
    members products revision savings standaloneCost stock totalCost warnings`,
  ClosedFigures: 'after before firm isMember product safetyStock series volumeTiers',
  Closing: `carriesVolume consortiumId consortiumName createdAt currency discountsAtStake figures id isDryRun
    members method periods proposalId remainderCost remainderStability revision scenarioId settlement`,
  Delivery: 'member quantity',
  DiscountAtStake: 'amount buyer product tierVolume',
  FirmSeries: VALUES,
  Member: 'firmId name',
  MemberStock: 'member netDemand ownStock product',
  Order: 'arrivesIn boughtBy deliveries placedIn product purchaseCost quantity unitPrice',
  Proposal: `acceptedCount answers consortiumId consortiumName createdAt currency declinedCount endedAt hasDataChanged id
    isEstimate members method periods revision scenarioId settlement shares stability status`,
  ProposalAnswer: 'answeredAt comment decision isRecordedByPlanner member',
  ProposedShare: 'amount member rounded savings standaloneCost',
  RecordedPeriod: 'label number',
  RecordedStability: 'evidence explanation verdict',
  Settlement: 'accounts currency orders total transfers',
  Share: 'amount fraction member rounded savings standaloneCost',
  Stability: 'evidence explanation verdict',
  StockPosition: 'openOrders openingBacklog openingStock volumeToDate',
  TotalToDate: 'balance closingCount currency member outlay share',
  Transfer: 'amount from to',
  Warning: 'code label member message period product',
};
const NO_RESULTS = new RegExp(
  '^(Viewer|Scenario|Consortium|Computation|Schedule|Firm$|FirmPeriod|FirmProduct|Period$|Product$|OpenOrder|VolumeTier|' +
    'PageInfo|ValueChange|UserError|InvitationOffer)|Preview|(Connection|Payload)$',
);

let server: TestServer;
let schema: GraphQLSchema;
let planner: Client;

beforeAll(async () => {
  // One query for every field is far larger than any real one.
  server = await startServer({
    LOTSHARE_MAX_QUERY_ALIASES: '1e6',
    LOTSHARE_MAX_QUERY_FIELDS: '1e6',
    LOTSHARE_MAX_QUERY_COST: '1e15',
  });
  schema = await schemaOf(server.admin);
  planner = (await server.admin.createKey({ role: 'PLANNER' })).client;
});
afterAll(() => server.stop());

/** Each Type.field that holds something in these answers. */
function fieldsShown(value: any, shown = new Set<string>()) {
  if (typeof value !== 'object' || value === null) return shown;
  for (const [alias, inner] of Object.entries<any>(value)) {
    const isShown = value.__typename && alias !== '__typename' && inner !== null && inner.length !== 0;
    if (isShown) shown.add(`${value.__typename}.${alias.split('_')[0]}`);
    fieldsShown(inner, shown);
  }
  return shown;
}

describe('a walk through every field, route and download', () => {
  const ROUTES = ['query', 'mutation', 'subscription', 'download'] as const;
  type Walk = Record<(typeof ROUTES)[number], Record<string, any>>;
  let world: Awaited<ReturnType<typeof createWorld>>;
  let secrets: Record<string, number[]>;
  let byFirm: Walk;
  let byPlanner: Walk;

  async function walk(client: Client, isWorthAsking: (name: string) => boolean = () => true) {
    const found: Walk = { query: {}, mutation: {}, subscription: {}, download: {} };
    const roots = rootsOf(schema).filter(({ field }) => isWorthAsking(field.name));
    // Edits go first, so that the reads find a history.
    for (const kind of ['mutation', 'query', 'subscription']) {
      for (const root of roots.filter((each) => each.kind === kind))
        found[root.kind][root.field.name] = await perform(client, fullOperation(root, world));
      await planner.analysis(world.consortiumId);
    }
    for (const path of downloadPaths(world)) found.download[path] = await textOf(await client.fetch(path));
    return found;
  }

  beforeAll(async () => {
    const agreement = { method: 'PROPORTIONAL_TO_COST' };
    world = await addRecords(planner, await createWorld(server.admin, { hasSugar: true, agreement }));
    const { scenarioId, memberIds, outsiderId } = world;
    await planner.formConsortium(scenarioId, {
      name: 'Hidden trial',
      firmIds: memberIds.slice(0, 2),
      isHidden: true,
    });
    const newcomer = { scenarioId, firms: [{ name: 'Hidden newcomer', products: [] }] };
    const { scenario } = await planner.mutate('addFirms', newcomer, 'scenario { firms { id } }');
    await planner.formConsortium(scenarioId, {
      name: 'Hidden consortium',
      firmIds: [memberIds[1], outsiderId, scenario.firms.at(-1).id],
      depth: 'FAST',
    });
    const { client: rival } = await server.admin.createKey({ role: 'FIRM', firmId: memberIds[1] });
    for (const client of [rival, planner]) {
      const changes = [{ firmId: memberIds[1], product: 'Flour', period: 2, demand: '987.65' }];
      await client.mutate('scheduleChange', {
        scenarioId,
        effectiveAt: NEXT_YEAR,
        note: 'Hidden note',
        changes,
      });
    }

    byFirm = await walk(world.firm);
    // A planner's other mutations would change what there is to find.
    const mutations = schema.getMutationType()!.getFields();
    byPlanner = await walk(planner, (name) => !mutations[name] || name === 'updateFirmPeriods');
    secrets = { ...(await secretsOf(planner, world)), scheduledValues: [987.65] };
  });

  test.each(ROUTES)('finds no secret by %s with a FIRM key, and some with a planner’s', (route) => {
    const all = Object.values(secrets).flat();
    const [firmText, plannerText] = [byFirm, byPlanner].map((found) => JSON.stringify(found[route]));
    expect(secretsIn(firmText, all)).toEqual([]);
    expect(firmText.match(/Hidden \w+/g)).toBeNull();
    expect(secretsIn(plannerText, all).length).toBeGreaterThan(20);
    expect(plannerText.includes('Hidden outsider')).toBe(true);
  });

  test('finds every secret of every kind with a planner’s key', () => {
    const text = JSON.stringify(byPlanner.query);
    for (const [kind, amounts] of Object.entries(secrets)) {
      expect([kind, amounts.length > 0]).toEqual([kind, true]);
      expect([kind, secretsIn(text, amounts)]).toEqual([kind, amounts]);
    }
    expect(new Set(text.match(/Hidden \w+/g))).toEqual(
      new Set([
        'Hidden outsider',
        'Hidden consortium',
        'Hidden newcomer',
        'Hidden trial',
        'Hidden note',
        'Hidden comment',
      ]),
    );
  });

  test('is cut short by no error below a root field, which could hide a leak', () => {
    const answers = Object.values<Answer>({ ...byFirm.query, ...byFirm.mutation, ...byFirm.subscription });
    const errors = answers.flatMap((answer) => answer.errors ?? []);
    expect(new Set(errors.map(({ path, extensions }) => `${path} ${extensions.code}`))).toEqual(
      new Set(['answer FORBIDDEN']),
    );
    expect(answers.filter(({ data }) => data?.answer)).toHaveLength(20);
  });

  test('shows a firm just these fields of a result', () => {
    const shown = [...fieldsShown(byFirm)].filter((field) => !NO_RESULTS.test(field.split('.')[0]));
    const expected = Object.entries(SHOWN_OF_RESULTS).flatMap(([type, fields]) =>
      fields.split(/\s+/).map((field) => `${type}.${field}`),
    );
    expect(shown.sort()).toEqual(expected.sort());
  });

  test('reaches every field of an analysis with a planner’s key', () => {
    const shown = fieldsShown(byPlanner);
    const fields = ['Analysis', 'Allocation', 'Stability', 'Coalition']
      .map((name) => schema.getType(name))
      .filter(isObjectType)
      .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`));
    expect(fields.filter((field) => !shown.has(field))).toEqual([]);
  });

  test('explains a verdict to a firm without the names and amounts that a planner gets', async () => {
    const explain = async (client: Client) =>
      (await client.analysis(world.consortiumId, 'agreed { stability { explanation } }')).agreed.stability
        .explanation;
    expect(await explain(planner)).toMatch(/(Own|rival).* \d/i);
    expect(await explain(world.firm)).toMatch(/^This split is (not )?stable: [a-z ]+\.$/);
  });
});

describe('a firm that probes', () => {
  let world: Awaited<ReturnType<typeof createWorld>>;
  beforeAll(async () => {
    world = await createWorld(server.admin);
  });

  test('gets the same answer for a rival’s id as for no firm’s, and changes nothing', async () => {
    const { firm, scenarioId } = world;
    const probe = (firmId: string) =>
      Promise.all(
        [
          `updateFirm(input: { firmId: "${firmId}", demand: [1] })`,
          ...[`updateFirmPeriods(input: {`, `scheduleChange(input: { effectiveAt: "${NEXT_YEAR}"`].map(
            (start) => `${start} scenarioId: "${scenarioId}", changes: [
              { firmId: "${world.firmId}", period: 1, demand: 1 }, { firmId: "${firmId}", period: 1, demand: 1 }] })`,
          ),
        ].map((call) => firm.send(`mutation { ${call} { userErrors { message } } }`)),
      );
    const answers = await probe(world.memberIds[1]);
    expect(answers.flatMap(codesOf)).toEqual(['FORBIDDEN', 'FORBIDDEN', 'FORBIDDEN']);
    expect(answers).toEqual(await probe(absentWorld().firmId));
    expect((await planner.scenario(scenarioId)).revision).toBe(1);
  });

  test('learns of no rival by renaming itself, or by naming one in a file', async () => {
    const { firm, firmId, scenarioId } = world;
    const renaming = `mutation { updateFirm(input: { firmId: "${firmId}", name: "Hidden outsider" }) { __typename } }`;
    expect(codesOf(await firm.send(renaming))).toEqual(['FORBIDDEN']);

    const upload = async (name: string) => {
      const contentBase64 = btoa(`firm,period,demand\n${name},Jan,1\n`);
      const input = { scenarioId, fileName: 'probe.csv', contentBase64, dryRun: true };
      const payload = await firm.attempt('updateScenarioFromFile', input, 'warnings changes { from }');
      return JSON.stringify(payload).replaceAll(name, 'the name');
    };
    expect(await upload('Own')).toContain('"from":"20"');
    expect(await upload('Hidden outsider')).toBe(await upload('Nobody at all'));
  });

  test('cannot withdraw a change that another has entered', async () => {
    const { client: rival } = await server.admin.createKey({ role: 'FIRM', firmId: world.memberIds[1] });
    const answer = await rival.attempt('withdrawScheduledChange', world.scheduledChangeId);
    expect(answer.userErrors).toMatchObject([{ code: 'NOT_FOUND' }]);
    expect(answer).toEqual(await rival.attempt('withdrawScheduledChange', absentWorld().scheduledChangeId));
  });

  test('is not told why a method is missing, which can be a fact about its rivals’ shares', async () => {
    const consortiumId = await planner.formConsortium(world.scenarioId, { name: 'Fast', depth: 'FAST' });
    const missing = async (client: Client) =>
      (await client.analysis(consortiumId, 'missingMethods { reason }')).missingMethods;
    expect(await missing(planner)).not.toEqual([]);
    expect(await missing(world.firm)).toEqual([]);
  });
});

describe('the agreed method', () => {
  const SPLIT = '{ method shares { member { name } amount rounded } }';
  const weightsOf = ({ memberIds }: World) =>
    memberIds.map((firmId, index) => ({ firmId, amount: 1 + 4 * index }));

  test.each([
    ['none', () => null, 'NUCLEOLUS', true],
    ['SHAPLEY', () => ({ method: 'SHAPLEY' }), 'SHAPLEY', true],
    ['EXTENDED_OWEN', () => ({ method: 'EXTENDED_OWEN' }), 'EXTENDED_OWEN', true],
    [
      'EXTENDED_OWEN with weights',
      (world: World) => ({ method: 'EXTENDED_OWEN', weights: weightsOf(world) }),
      'EXTENDED_OWEN',
      false,
    ],
  ])('%s: a firm sees its own share of that split alone', async (_, agreementIn, method, isListed) => {
    const world = await createWorld(server.admin);
    const { firm, consortiumId, analysisId, firmId } = world;
    const agreement: any = agreementIn(world);
    await planner.mutate('updateConsortium', { consortiumId, agreement });
    const ask = (client: Client, selection: string) =>
      client.query(
        `query($weights: [FirmAmountInput!]) { analysis(id: "${analysisId}") {
          given: allocation(method: ${method}, weights: $weights) ${SPLIT} ${selection} } }`,
        { weights: agreement?.weights },
      );

    const { given } = (await ask(planner, '')).analysis;
    const own = { method, shares: [given.shares[0]] };
    const selection = `agreed ${SPLIT} allocations ${SPLIT} recommended ${SPLIT} plain: allocation(method: ${method}) ${SPLIT}`;
    expect((await ask(firm, selection)).analysis).toEqual({
      agreed: own,
      given: isListed ? own : null,
      plain: isListed ? own : null,
      allocations: isListed ? [own] : [],
      recommended: agreement ? null : own,
    });
    expect(
      (await firm.consortium(consortiumId, 'agreement { method weights { amount } }')).agreement,
    ).toEqual(agreement && { method, weights: null });
    const statement = await firm.fetch(`/downloads/analyses/${analysisId}/statements/${firmId}.csv`);
    expect(await statement.text()).toContain(own.shares[0].amount);
  });
});

describe('a firm that joins or leaves', () => {
  const read = (client: Client, { consortiumId, analysisId, computationId }: World) =>
    client.query(`{
      consortium(id: "${consortiumId}") { analysis { id } computations { nodes { analysis { id } } } }
      analysis(id: "${analysisId}") { id }
      computation(id: "${computationId}") { analysis { id } }
    }`);
  const NOTHING = { consortium: null, analysis: null, computation: null };

  test('sees no result from before it joined', async () => {
    const world = await createWorld(server.admin, { recomputeOnChange: false });
    const { consortiumId, memberIds, outsiderId } = world;
    const { client: newcomer } = await server.admin.createKey({ role: 'FIRM', firmId: outsiderId });
    expect(await read(newcomer, world)).toEqual(NOTHING);

    await planner.mutate('updateConsortium', { consortiumId, firmIds: [...memberIds, outsiderId] });
    expect((await read(newcomer, world)).consortium.analysis).toBeNull();

    await planner.mutate('computeConsortium', consortiumId);
    const analysis = await planner.analysis(consortiumId, 'id');
    expect(await read(newcomer, world)).toEqual({
      consortium: { analysis, computations: { nodes: [{ analysis }, { analysis: null }] } },
      analysis: null,
      computation: { analysis: null },
    });
  });

  test('sees no trial from while the consortium was hidden, once it is shown', async () => {
    const { firm, consortiumId, memberIds } = await createWorld(server.admin);
    const change = async (settings: object) => {
      await planner.mutate('updateConsortium', { consortiumId, ...settings });
      return (await planner.analysis(consortiumId)).id;
    };
    const trialId = await change({ isHidden: true, firmIds: memberIds.slice(0, 2) });
    await change({ firmIds: memberIds });
    await change({ isHidden: false });
    const { computations } = await firm.consortium(
      consortiumId,
      'computations { nodes { analysis { members { name } } } }',
    );
    expect(computations.nodes.map(({ analysis }) => analysis?.members.length)).toEqual([3, undefined, 3]);
    expect(await firm.query(`{ analysis(id: "${trialId}") { id } }`)).toEqual({ analysis: null });
  });

  test('sees nothing once it has left, on an open subscription too', async () => {
    const world = await createWorld(server.admin);
    const { firm, firmId, consortiumId, memberIds, analysisId, scenarioId } = world;
    const socket = await openSocket(firm);
    await socket.ask(watching(consortiumId));

    await planner.mutate('updateConsortium', { consortiumId, firmIds: memberIds.slice(1) });
    await socket.received(({ type }) => type === 'complete');
    expect(socket.messages.map(({ type }) => type)).toEqual(['connection_ack', 'next', 'complete']);
    await socket.close();
    expect(await read(firm, world)).toEqual(NOTHING);
    expect(await firm.scenario(scenarioId, 'consortia { id } firms { name }')).toEqual({
      consortia: [],
      firms: [{ name: 'Own' }],
    });
    expect((await firm.fetch(`/downloads/analyses/${analysisId}/statements/${firmId}.csv`)).status).toBe(404);
  });

  test('reaches no scenario once it is removed from its own', async () => {
    const world = await createWorld(server.admin);
    await planner.mutate('removeFirm', { firmId: world.firmId });
    expect(await read(world.firm, world)).toEqual(NOTHING);
    expect(await world.firm.scenario(world.scenarioId)).toBeNull();
  });
});
