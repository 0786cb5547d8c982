// Real servers and workers on an embedded PostgreSQL of the benchmark's own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { startEmbeddedPostgres } from '../dist/src/platform/database/embedded-postgres.js';

const MAIN = fileURLToPath(new URL('../dist/src/cli/main.js', import.meta.url));
const POLL_MS = 20;
const PROGRESS_OF_TABLE = 0.5;

let database;
const running = new Set();

async function openDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'lotshare-bench-'));
  return { folder, ...(await startEmbeddedPostgres(folder)) };
}

export async function stopAll() {
  await Promise.all([...running].map((each) => each.stop()));
  if (!database) return;
  await database.stop();
  rmSync(database.folder, { recursive: true, force: true });
}

export async function start(args, settings = {}) {
  database ??= await openDatabase();
  const env = {
    DATABASE_URL: database.url,
    LOTSHARE_DATA_DIR: database.folder,
    PORT: '0',
    LOTSHARE_MAX_REQUESTS_PER_MINUTE: '1e9',
    ...settings,
  };
  const child = spawn(process.execPath, [MAIN, ...args], { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = once(child, 'exit');
  const [banner] = await Promise.race([once(child.stdout.setEncoding('utf8'), 'data'), exit]);
  if (typeof banner !== 'string') throw new Error(`lotshare ${args[0]} did not start.`);
  const [, url, key] = /(http:\S+)\/#key=(\S+)/.exec(banner) ?? [];
  const started = new Running(child, exit, url, key);
  running.add(started);
  return started;
}

/** Asks the database itself, which takes less from the workers' cores than asking a server would. */
export function tableStored(consortiumId) {
  const isStored = {
    name: 'stored',
    text: 'SELECT FROM "Computation" WHERE "consortiumId" = $1 AND (progress >= $2 OR error IS NOT NULL)',
  };
  return withClient(async (client) => {
    while ((await client.query(isStored, [consortiumId, PROGRESS_OF_TABLE])).rowCount === 0)
      await sleep(POLL_MS);
  });
}

async function withClient(work) {
  const client = new pg.Client(database.url);
  await client.connect();
  await work(client).finally(() => client.end());
}

class Running {
  constructor(child, exit, url, key) {
    Object.assign(this, { child, exit, url, key });
  }

  /** The most that the process has held, with its threads, in MB. NaN where there is no /proc. */
  get peakMegabytes() {
    if (process.platform !== 'linux') return NaN;
    return Math.round(
      /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))[1] / 1024,
    );
  }

  async query(query, variables) {
    const response = await globalThis.fetch(`${this.url}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${this.key}` },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    const [result] = Object.values(data ?? {});
    if (errors || result.userErrors?.length) throw new Error(JSON.stringify(errors ?? result.userErrors));
    return result;
  }

  async store(input) {
    const mutation =
      'mutation($input: CreateScenarioInput!) { createScenario(input: $input) { scenario { id } userErrors { message } } }';
    return (await this.query(mutation, { input })).scenario.id;
  }

  async form(scenarioId, depth = 'AUTO') {
    const mutation =
      'mutation($input: FormConsortiumInput!) { formConsortium(input: $input) { consortium { id } userErrors { message } } }';
    return (await this.query(mutation, { input: { scenarioId, name: 'All', depth } })).consortium.id;
  }

  /** Polls until the consortium has its analysis. */
  async result(id) {
    for (;;) {
      const query =
        'query($id: ID!) { consortium(id: $id) { latestComputation { error } analysis { totalCost } } }';
      const { latestComputation, analysis } = await this.query(query, { id });
      if (latestComputation.error) throw new Error(latestComputation.error);
      if (analysis) return analysis;
      await sleep(POLL_MS);
    }
  }

  /** Its stored numbers go with it, so the next run solves afresh. */
  async discard(id) {
    await this.query('mutation($id: ID!) { deleteConsortium(id: $id) { userErrors { message } } }', { id });
    // Left to itself, PostgreSQL would clear the table's rows away during a later run.
    await withClient((client) => client.query('VACUUM'));
  }

  stop() {
    running.delete(this);
    this.child.kill();
    return this.exit;
  }
}
