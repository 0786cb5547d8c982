// `lotshare serve`, rebuilt and restarted whenever a source file changes. Arguments go to the server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { filesIn } from './steps/files.mjs';
import { root } from './steps/run.mjs';

const WATCHED = ['src', 'jobs', 'prisma', 'schema.graphql', 'tsconfig.json', 'package-lock.json'];
/** Polled, because on Linux Node 20's recursive watch loses a file that an editor saves by replacing it. */
const POLL_MS = 300;

const snapshot = () =>
  WATCHED.flatMap(filesIn)
    .filter((file) => !file.includes('/generated/'))
    .map((file) => `${file} ${statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs}`)
    .join('\n');

let isStopping = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => (isStopping = true));

while (!isStopping) {
  const before = snapshot();
  // In a process group of its own, so that Ctrl+C reaches the server once, from here.
  const server = spawn(process.execPath, [join(root, 'scripts/start.mjs'), ...process.argv.slice(2)], {
    stdio: ['ignore', 'inherit', 'inherit'],
    detached: process.platform !== 'win32',
  });
  const ended = once(server, 'exit').then(() => {
    if (!server.killed) console.error('The server is not running. Waiting for a change.');
  });
  while (!isStopping && snapshot() === before) await sleep(POLL_MS);
  if (!isStopping) console.error('A file changed. Restarting.');
  server.kill();
  await ended;
}
