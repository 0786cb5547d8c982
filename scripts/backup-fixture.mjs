// Writes test/backups/fixtures/NAME.backup from invented data, and NAME.json with what the server then answered.
// A fixture that has been released is never written again: later releases must restore it as it is.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND, root } from './steps/run.mjs';
import { setUp } from './steps/set-up.mjs';

const QUERY = `{ scenarios { nodes {
  id name revision currency periods { label } firms { id name periods { demand setupCost holdingCost backlogCost } }
  scheduledChanges { effectiveAt note status }
  consortia { id name agreement { method } schedule { cron timeZone } firms { name } }
} } }`;
const ANALYSIS = `query ($id: ID!) { analysis(id: $id) {
  totalCost coalitions { nodes { cost } } allocations { method shares { amount } stability { verdict } }
} }`;

const name = process.argv[2];
if (!name) throw new Error('Name the fixture, such as format-1.');
await setUp('buildSteps');
const fixture = join(root, 'test/backups/fixtures', name);
const dataDir = mkdtempSync(join(tmpdir(), 'lotshare-fixture-'));
const env = {
  PATH: process.env.PATH,
  PORT: '0',
  LOTSHARE_DATA_DIR: dataDir,
  LOTSHARE_ADMIN_KEY: 'fixture-admin',
};

/**
 * @param {string[]} flags
 * @param {(ask: (query: string, variables?: object) => Promise<any>) => Promise<void>} work
 */
async function withServer(flags, work) {
  const server = spawn(process.execPath, [join(root, COMMAND), 'serve', ...flags], {
    env,
    stdio: ['ignore', 'pipe', 2],
  });
  const ended = once(server, 'exit');
  const address = await new Promise((resolve, reject) => {
    server.stdout?.on('data', (text) => /http:\S+\/graphql/.exec(text)?.forEach(resolve));
    server.once('exit', () => reject(new Error('The server did not start.')));
  });
  try {
    await work(async (query, variables) => {
      const headers = {
        'content-type': 'application/json',
        authorization: `Bearer ${env.LOTSHARE_ADMIN_KEY}`,
      };
      const response = await globalThis.fetch(address, {
        method: 'POST',
        headers,
        body: JSON.stringify({ query, variables }),
      });
      const { data, errors } = await response.json();
      if (errors) throw new Error(JSON.stringify(errors));
      return data;
    });
  } finally {
    server.kill();
    await ended;
  }
}

/** @type {any} */
let example;
await withServer([], async (ask) => {
  while (!example?.consortia[0].analysis) {
    await sleep(200);
    [example] = (
      await ask('{ scenarios { nodes { id firms { id } consortia { id analysis { id } } } } }')
    ).scenarios.nodes;
  }
});

// Without a worker, the second consortium's computation is still queued when the backup is made.
await withServer(['--no-worker'], async (ask) => {
  const [{ id: consortiumId, analysis }] = example.consortia;
  const [first, second] = example.firms;
  const { formConsortium, createApiKey } = await ask(`mutation {
    updateConsortium(input: { consortiumId: "${consortiumId}", agreement: { method: NUCLEOLUS },
      schedule: { cron: "0 6 1 1 *", timeZone: "Europe/Madrid" } }) { consortium { id } }
    scheduleChange(input: { scenarioId: "${example.id}", effectiveAt: "2099-01-01T00:00:00Z", note: "New tariff",
      changes: [{ firmId: "${first.id}", period: 1, setupCost: "123.456789" }] }) { userErrors { code } }
    formConsortium(input: { scenarioId: "${example.id}", name: "Two of them", firmIds: ["${first.id}", "${second.id}"] }) {
      consortium { id } }
    createApiKey(input: { name: "Board", role: VIEWER }) { secret }
  }`);
  const questions = [{ query: QUERY }, { query: ANALYSIS, variables: { id: analysis.id } }];
  const answered = await Promise.all(
    questions.map(async (asked) => ({ ...asked, answer: await ask(asked.query, asked.variables) })),
  );
  const record = {
    viewerKey: createApiKey.secret,
    queuedConsortiumId: formConsortium.consortium.id,
    answered,
  };
  writeFileSync(`${fixture}.json`, JSON.stringify(record));
  execFileSync(process.execPath, [join(root, COMMAND), 'backup', `${fixture}.backup`], {
    env,
    stdio: 'inherit',
  });
});
rmSync(dataDir, { recursive: true });
