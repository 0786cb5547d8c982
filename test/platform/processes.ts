import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterEach, expect } from '@jest/globals';
import { freePort } from '../../src/platform/database/embedded/server-control.js';
import { cleanEnvironment, COMMAND } from './helpers.js';
import { eventually } from '../support/eventually.js';

export const ADMIN_KEY = 'an-admin-key-for-these-tests-alone';

interface Options {
  cwd?: string;
  settings?: Record<string, string>;
  input?: Buffer;
}

export type Launched = ReturnType<typeof launch>;

const running = new Set<() => Promise<unknown>>();
afterEach(() => Promise.all([...running].map((interrupt) => interrupt())), 60_000);

/** A command in a process group of its own, as under a shell. What a test leaves running is interrupted. */
export function launch([command, ...args]: string[], { cwd, settings, input }: Options = {}) {
  const child = spawn(command, args, { cwd, env: cleanEnvironment(settings), detached: true });
  const chunks: Buffer[] = [];
  let stderr = '';
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdin.on('error', () => undefined).end(input);

  const ended = once(child, 'close').then(([code]) => {
    running.delete(pressCtrlC);
    return { code, stdout: Buffer.concat(chunks), stderr };
  });
  function pressCtrlC() {
    if (running.delete(pressCtrlC)) process.kill(-child.pid!, 'SIGINT');
    return ended;
  }
  running.add(pressCtrlC);
  return { child, ended, pressCtrlC, printed: () => Buffer.concat(chunks).toString() + stderr };
}

export function lotshare(args: string[], options?: Options) {
  return launch([process.execPath, COMMAND, ...args], options);
}

/** What the command printed, or an error with its output. */
export async function succeed(launched: Launched): Promise<string> {
  const { code, stdout } = await launched.ended;
  if (code !== 0)
    throw new Error(`${launched.child.spawnargs.join(' ')} ended with ${code}:\n${launched.printed()}`);
  return stdout.toString();
}

/** Runs a command that serves, and waits until it is ready. */
export async function serve(command: string[], options: Options = {}) {
  const port = String(await freePort());
  const launched = launch(command, {
    ...options,
    settings: { LOTSHARE_ADMIN_KEY: ADMIN_KEY, ...options.settings, PORT: port },
  });
  const address = `http://127.0.0.1:${port}`;
  const isOver = () => launched.child.exitCode !== null || launched.child.signalCode !== null;
  await eventually(
    async () => isOver() || expect((await fetch(`${address}/readyz`)).status).toBe(200),
    400_000,
  );
  if (isOver()) throw new Error(`The server ended:\n${launched.printed()}`);

  async function ask(query: string, variables?: object, key = ADMIN_KEY) {
    const response = await fetch(`${address}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${key}` },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }
  return { ...launched, address, port, ask };
}

export type Server = Awaited<ReturnType<typeof serve>>;

/** Two firms that each pay a setup of 10 alone, and one setup of 10 between them. Invented. */
export async function formPair({ ask }: Server): Promise<{ scenarioId: string; consortiumId: string }> {
  const firm = (name) => ({
    name,
    demand: [1],
    setupCost: [10],
    holdingCost: [1],
    purchaseCost: [2],
    backlogCost: [1],
  });
  const { createScenario } = await ask(
    'mutation ($input: CreateScenarioInput!) { createScenario(input: $input) { scenario { id } } }',
    { input: { name: 'Pair', periods: ['May'], firms: [firm('Mill'), firm('Bakery')] } },
  );
  const scenarioId = createScenario.scenario.id;
  const { formConsortium } = await ask(
    'mutation ($input: FormConsortiumInput!) { formConsortium(input: $input) { consortium { id } } }',
    { input: { scenarioId, name: 'Both' } },
  );
  return { scenarioId, consortiumId: formConsortium.consortium.id };
}

export function savingsOf({ ask }: Server, id: string): Promise<number> {
  return eventually(async () => {
    const { consortium } = await ask('query ($id: ID!) { consortium(id: $id) { analysis { savings } } }', {
      id,
    });
    return Number(consortium.analysis.savings);
  });
}
