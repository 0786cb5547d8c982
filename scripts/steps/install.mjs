// It runs before any dependency is installed, so it imports none.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { root, runNpm } from './run.mjs';

/** npm's record of what it installed, which it writes last. */
const INSTALLED = join(root, 'node_modules/.package-lock.json');
const LOCK_FILE = join(root, '.installing');

/** Whether node_modules holds every package that the lockfile requires, at its version. */
export function isInstalled() {
  if (!existsSync(INSTALLED)) return false;
  const installed = packagesIn(INSTALLED);
  return Object.entries(packagesIn(join(root, 'package-lock.json'))).every(
    ([path, { version, optional }]) =>
      path === '' || (path in installed ? installed[path].version === version : optional),
  );
}

export async function installIfNeeded() {
  if (isInstalled()) return;
  await acquireLock();
  try {
    if (isInstalled()) return;
    console.error('Installing the dependencies');
    runNpm([
      // `npm ci` empties node_modules, where `npm install` spares a server that is running from it.
      ...(existsSync(INSTALLED) ? ['install', '--no-save'] : ['ci']),
      // No install script is needed, and Prisma's would download an engine.
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      // Whatever the command that led here was told.
      '--include=dev',
      '--include=optional',
      '--dry-run=false',
      '--global=false',
    ]);
  } finally {
    rmSync(LOCK_FILE, { force: true });
  }
}

/**
 * @param {string} lockfile
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(lockfile) {
  return JSON.parse(readFileSync(lockfile, 'utf8')).packages;
}

/** `npm start` and `npm test` may be begun side by side in a fresh clone. */
async function acquireLock() {
  for (let round = 0; ; round++) {
    try {
      return writeFileSync(LOCK_FILE, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
    }
    if (round === 1) console.error(`Waiting for another install. If there is none, delete ${LOCK_FILE}`);
    await sleep(500);
    if (!isHolderAlive()) rmSync(LOCK_FILE, { force: true });
  }
}

function isHolderAlive() {
  try {
    const holder = Number(readFileSync(LOCK_FILE, 'utf8'));
    return holder > 0 && holder !== process.pid && process.kill(holder, 0);
  } catch {
    return false;
  }
}
