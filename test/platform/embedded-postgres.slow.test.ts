import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import {
  findRunningEmbeddedPostgres,
  startEmbeddedPostgres,
  type EmbeddedPostgres,
} from '../../src/platform/database/embedded-postgres.js';
import { accountFor } from '../../src/platform/database/embedded/account.js';
import { preparePrograms, removeCopy } from '../../src/platform/database/embedded/programs.js';
import { stopServer } from '../../src/platform/database/embedded/server-control.js';
import { StartupError } from '../../src/platform/startup-error.js';
import { query } from '../support/database.js';
import { ROOT, scratchFolder } from './helpers.js';
import { eventually } from '../support/eventually.js';

const scratch = scratchFolder();
const dataDir = join(scratch, "Zoë's data");
const pidFile = join(dataDir, 'postgres/postmaster.pid');
const started: EmbeddedPostgres[] = [];

async function start(folder = dataDir) {
  const postgres = await startEmbeddedPostgres(folder);
  started.push(postgres);
  return postgres;
}
const serverPid = () => parseInt(readFileSync(pidFile, 'utf8'));
const notes = async (url: string) => (await query(url, 'SELECT note FROM notes')).map(({ note }) => note);
const modeOf = (path: string) => statSync(path).mode & 0o777;

beforeAll(async () => {
  const postgres = await start();
  await query(postgres.url, `CREATE TABLE notes AS SELECT 'kept €' AS note`);
  await postgres.stop();
});
afterEach(() => Promise.all(started.splice(0).map((postgres) => postgres.stop())));

test('it keeps its data under a private folder, which stays private', async () => {
  const { url } = await start();
  expect(await notes(url)).toEqual(['kept €']);
  expect([scratch, dataDir, join(dataDir, 'postgres.json')].map(modeOf)).toEqual([0o700, 0o700, 0o600]);
});

test('it listens on loopback alone, and wants its password', async () => {
  const { url } = await start();
  expect(await query(url, 'SHOW listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }]);
  const guess = Object.assign(new URL(url), { password: 'guess' }).href;
  await expect(query(guess, 'SELECT 1')).rejects.toThrow('password authentication failed');
});

test('other commands find it while it runs, and cannot start a second one', async () => {
  expect(await findRunningEmbeddedPostgres(join(scratch, 'nothing'))).toBeNull();
  const postgres = await start();
  expect(await findRunningEmbeddedPostgres(dataDir)).toBe(postgres.url);

  const refusal = await start().catch((error) => error);
  expect(refusal).toBeInstanceOf(StartupError);
  expect(refusal.message).toMatch(/^The data folder .* is in use by another Lotshare process.*$/);
  expect(await notes(postgres.url)).toEqual(['kept €']);

  await postgres.stop();
  expect(await findRunningEmbeddedPostgres(dataDir)).toBeNull();
});

test('it adopts, and then stops, the server of a process that was killed', async () => {
  const owner = spawn(process.execPath, ['--import', 'tsx', 'test/platform/hold-postgres.ts', dataDir], {
    cwd: ROOT,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const url = String(await once(owner.stdout, 'data')).trim();
  const orphan = serverPid();
  owner.kill('SIGKILL');
  await once(owner, 'exit');

  const postgres = await start();
  expect([postgres.url, serverPid()]).toEqual([url, orphan]);
  await postgres.stop();
  await expect(query(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
});

test('a server that dies comes back at the same address', async () => {
  const { url } = await start();
  const first = serverPid();
  process.kill(first, 'SIGKILL');

  await eventually(() => expect(serverPid()).not.toBe(first));
  expect(await eventually(() => notes(url))).toEqual(['kept €']);
});

test('after a reboot, a stranger may have its process id and its port', async () => {
  const before = await start();
  const record = readFileSync(pidFile, 'utf8');
  await before.stop();
  writeFileSync(pidFile, record.replace(/^\d+/, String(process.pid)));
  const stranger = createServer().listen(Number(new URL(before.url).port), '127.0.0.1');
  await once(stranger, 'listening');

  const after = await start().finally(() => stranger.close());
  expect(after.url).not.toBe(before.url);
  expect(await notes(after.url)).toEqual(['kept €']);
});

test('a copy of the folder runs beside the original', async () => {
  const copy = join(scratch, 'copy');
  cpSync(dataDir, copy, { recursive: true });
  const [original, second] = await Promise.all([start(), start(copy)]);
  await query(second.url, 'DELETE FROM notes');
  expect(await notes(original.url)).toEqual(['kept €']);
});

describe('where the system does not show what a process works on', () => {
  async function offLinux<Result>(work: () => Promise<Result>) {
    const { platform } = process;
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    return work().finally(() => Object.defineProperty(process, 'platform', { value: platform }));
  }

  test("the folder's own server is found, and a copy of the folder does not claim it", async () => {
    const { url } = await start();
    const copy = join(scratch, 'running copy');
    for (const file of ['postgres.json', 'postgres/postmaster.pid'])
      cpSync(join(dataDir, file), join(copy, file));
    expect(await offLinux(() => findRunningEmbeddedPostgres(dataDir))).toBe(url);
    expect(await offLinux(() => findRunningEmbeddedPostgres(copy))).toBeNull();
  });

  test('a program that has the process id of a stale file is not signalled', async () => {
    const postgres = await start();
    const record = readFileSync(pidFile, 'utf8');
    await postgres.stop();
    const stranger = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const exit = once(stranger, 'exit');
    writeFileSync(pidFile, record.replace(/^\d+/, String(stranger.pid)));
    const programs = await preparePrograms(await accountFor(join(dataDir, 'postgres')));
    try {
      expect(await offLinux(() => findRunningEmbeddedPostgres(dataDir))).toBeNull();
      await offLinux(() => stopServer(dataDir, programs));
    } finally {
      stranger.stdin.end();
      if (programs.isCopy) await removeCopy(programs.folder);
    }
    expect(await exit).toEqual([0, null]);
  });
});

test.each([
  ['a file', (path) => writeFileSync(path, ''), /^Cannot use the data folder/],
  [
    'a cluster without its password',
    (path) => mkdirSync(join(path, 'postgres'), { recursive: true }),
    /is missing/,
  ],
])('a data folder that is %s gets a reason', async (_name, prepare, reason) => {
  const path = join(scratch, 'unfit');
  rmSync(path, { recursive: true, force: true });
  prepare(path);
  await expect(start(path)).rejects.toMatchObject({
    name: 'StartupError',
    message: expect.stringMatching(reason),
  });
});
