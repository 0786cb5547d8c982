import { afterAll, beforeAll, expect, test } from '@jest/globals';
import type { Client } from '../support/client.js';
import { eventually } from '../support/eventually.js';
import { startServer, type TestServer } from '../support/server.js';
import { codesOf } from './support/socket.js';

let server: TestServer;
let stranger: Client;

beforeAll(async () => {
  server = await startServer();
  stranger = server.as(null);
});
afterAll(() => server.stop());

async function newGroup() {
  const firms = ['Alder', 'Birch'].map((name) => ({ name, products: [] }));
  const scenario = await server.admin.createScenario({ name: 'Bakers', periods: ['Jan', 'Feb'], firms });
  const key = await server.admin.createKey({
    name: 'Coordinator',
    role: 'PLANNER',
    scenarioIds: [scenario.id],
  });
  const firmId = scenario.firms[0].id;
  const planner = key.client;
  return {
    scenarioId: scenario.id,
    firmId,
    planner,
    plannerKeyId: key.id,
    invite: (input = {}) =>
      planner.mutate('inviteFirm', { firmId, ...input }, 'token path invitation { id status expiresAt }'),
    statuses: async () =>
      (await planner.scenario(scenario.id, 'firms { invitations { status } }')).firms[0].invitations.map(
        ({ status }) => status,
      ),
  };
}

const ACCEPT =
  'mutation($token: String!) { acceptInvitation(token: $token) { secret userErrors { code message } } }';
const accept = async (token: string) => (await stranger.query(ACCEPT, { token })).acceptInvitation;
const look = async (token: string) =>
  (
    await stranger.query(
      'query($token: String!) { invitation(token: $token) { firmName scenarioName invitedBy } }',
      { token },
    )
  ).invitation;
const refusal = (words: RegExp) => ({
  secret: null,
  userErrors: [{ code: 'CONFLICT', message: expect.stringMatching(words) }],
});
const logIn = async (secret: string) => codesOf(await server.as(secret).send('{ viewer { name } }'));

test('a link makes the firm’s key, with which it enters its figures for the planner to see', async () => {
  const { scenarioId, firmId, planner, invite, statuses } = await newGroup();
  const { token, path } = await invite();
  expect(path).toBe(`/invitation#${token}`);
  expect(await look(token)).toEqual({ firmName: 'Alder', scenarioName: 'Bakers', invitedBy: 'Coordinator' });
  expect(await statuses()).toEqual(['PENDING']);
  expect(await logIn(token)).toEqual(['UNAUTHENTICATED']);

  const { secret } = await accept(token);
  const member = server.as(secret);
  expect((await member.query('{ viewer { role firmId } }')).viewer).toEqual({ role: 'FIRM', firmId });
  await member.mutate('updateFirm', {
    firmId,
    demand: [1, 2],
    setupCost: [9],
    holdingCost: [1],
    backlogCost: [2],
  });
  expect(
    (await planner.scenario(scenarioId, 'firms { isAwaited figuresChangedBy invitations { status } }')).firms,
  ).toEqual([
    { isAwaited: false, figuresChangedBy: 'Alder', invitations: [{ status: 'ACCEPTED' }] },
    { isAwaited: true, figuresChangedBy: null, invitations: [] },
  ]);

  const { auditTrail } = await server.admin.query(
    `{ auditTrail(scenarioId: "${scenarioId}") { nodes { action keyName changes { to } } } }`,
  );
  expect(auditTrail.nodes.slice(1, 3)).toMatchObject([
    { action: 'acceptInvitation', keyName: 'Alder' },
    { action: 'inviteFirm', keyName: 'Coordinator' },
  ]);
  for (const text of [JSON.stringify(auditTrail), server.process.stderr])
    expect([token, secret].filter((each) => text.includes(each))).toEqual([]);
});

test('a link works once, however many open it at the same moment', async () => {
  const { token } = await (await newGroup()).invite();
  const answers = await Promise.all(Array.from({ length: 6 }, () => accept(token)));
  expect(answers.filter(({ secret }) => !secret)).toEqual(Array(5).fill(refusal(/already been used/)));
  expect(await look(token)).toBeNull();
});

test('a link expires, after two weeks unless the planner says otherwise', async () => {
  const { firmId, planner, invite, statuses } = await newGroup();
  const inDays = (days: number) => new Date(Date.now() + days * 86_400_000);
  expect(Math.round((Date.parse((await invite()).invitation.expiresAt) - Date.now()) / 86_400_000)).toBe(14);
  for (const expiresAt of [inDays(-1), inDays(91)]) {
    const { userErrors } = await planner.attempt('inviteFirm', { firmId, expiresAt });
    expect(userErrors).toMatchObject([{ code: 'INVALID', field: ['input', 'expiresAt'] }]);
  }
  const { token } = await eventually(() => invite({ expiresAt: new Date(Date.now() + 1000) }));
  await eventually(async () => expect((await statuses())[0]).toBe('EXPIRED'));
  expect(await accept(token)).toEqual(refusal(/expired/));
});

test('a new link replaces an unused one, and leaves earlier keys working', async () => {
  const { invite, statuses } = await newGroup();
  const { secret } = await accept((await invite()).token);
  const replaced = await invite();
  await invite();
  expect(await statuses()).toEqual(['PENDING', 'WITHDRAWN', 'ACCEPTED']);
  expect(await accept(replaced.token)).toEqual(refusal(/replaced/));
  expect(await logIn(secret)).toEqual([]);
});

test('withdrawing a used link revokes the key that it made', async () => {
  const { planner, invite, statuses } = await newGroup();
  const { token, invitation } = await invite();
  const { secret } = await accept(token);
  await planner.mutate('withdrawInvitation', invitation.id);
  expect(await statuses()).toEqual(['WITHDRAWN']);
  expect(await logIn(secret)).toEqual(['UNAUTHENTICATED']);
});

test('revoking a planner’s key stops its unused links, and leaves the members it brought in', async () => {
  const { plannerKeyId, invite } = await newGroup();
  const { secret } = await accept((await invite()).token);
  const { token } = await invite();
  await server.admin.mutate('revokeApiKey', plannerKeyId);
  expect(await accept(token)).toEqual(refusal(/withdrawn/));
  expect(await logIn(secret)).toEqual([]);
});

test('a link to a firm that has been removed is unknown', async () => {
  const { planner, firmId, invite } = await newGroup();
  const { token } = await invite();
  await planner.mutate('removeFirm', { firmId });
  expect((await accept(token)).userErrors).toMatchObject([{ code: 'NOT_FOUND' }]);
});

test('wrong tokens count as failed logins', async () => {
  const strict = await startServer({ LOTSHARE_MAX_FAILED_LOGINS_PER_MINUTE: '2' });
  try {
    const codes: unknown[] = [];
    for (const token of ['a', 'b', 'c']) codes.push(codesOf(await strict.as(null).send(ACCEPT, { token })));
    expect(codes).toEqual([[], [], ['RATE_LIMITED']]);
  } finally {
    await strict.stop();
  }
});
