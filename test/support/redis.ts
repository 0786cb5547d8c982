import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { describe } from '@jest/globals';
import { freePort } from '../../src/platform/database/embedded/server-control.js';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

/** `describe`, skipped with a notice where there is no redis-server. CI may skip nothing, so there it fails. */
export function describeWithRedis(name: string, body: () => void): void {
  if (hasRedis) return describe(name, body);
  if (process.env.CI === 'true') throw new Error(`"${name}" needs redis-server, which is not on the PATH.`);
  process.stderr.write(`Skipped "${name}": redis-server is not on the PATH.\n`);
  describe.skip(name, body);
}

export interface TestRedis {
  url: string;
  /** Kills it. It keeps nothing on disk, so it comes back empty. */
  stop(): Promise<void>;
  /** Starts it again at the same address. */
  start(): Promise<void>;
  restart(): Promise<void>;
}

/** A Redis of the test's own, on a free loopback port. */
export async function startRedis(): Promise<TestRedis> {
  const port = await freePort();
  let server: ChildProcess | undefined;

  async function start() {
    server ??= await spawnRedis(port);
  }
  async function stop() {
    const running = server;
    server = undefined;
    if (running?.kill('SIGKILL')) await once(running, 'exit');
  }

  await start();
  return { url: `redis://127.0.0.1:${port}`, start, stop, restart: () => stop().then(start) };
}

function spawnRedis(port: number) {
  const args = [
    '--bind',
    '127.0.0.1',
    '--port',
    String(port),
    '--save',
    '',
    '--dbfilename',
    `lotshare-${port}.rdb`,
  ];
  const server = spawn('redis-server', args, { cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit'] });
  return new Promise<ChildProcess>((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (text) => {
      log += text;
      if (log.includes('Ready to accept connections')) resolve(server);
    });
    server.once('error', reject).once('exit', () => reject(new Error(`Redis did not start:\n${log}`)));
  });
}

/** For a test that neither stops nor empties Redis: the one at TEST_REDIS_URL, or else one of its own. */
export async function borrowRedis(): Promise<Pick<TestRedis, 'url' | 'stop'>> {
  const url = process.env.TEST_REDIS_URL;
  return url ? { url, stop: () => Promise.resolve() } : startRedis();
}
