import { Buffer } from 'node:buffer';
import { mkdirSync, openSync, closeSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
// @ts-expect-error The package has no types.
import { waitForLock } from 'fs-native-extensions';
import { filesIn, fingerprint, publishFile } from './files.mjs';
import { root } from './run.mjs';

export const CACHE = 'node_modules/.cache/lotshare';

/**
 * @typedef {object} Step
 * @property {string} name
 * @property {() => string[]} inputs Files, besides the lockfile and the steps' own code.
 * @property {() => string[]} outputs Files.
 * @property {() => void} make
 */

/**
 * Makes each step whose inputs or outputs have changed since it was last made. A lock keeps two builds apart.
 * @param {Step[]} steps
 */
export async function makeSteps(steps) {
  mkdirSync(join(root, CACHE), { recursive: true });
  const lock = openSync(join(root, CACHE, 'lock'), 'a');
  try {
    await waitForLock(lock);
    steps.forEach(makeIfChanged);
  } finally {
    closeSync(lock);
  }
}

/** @param {Step} step */
function makeIfChanged({ name, inputs, outputs, make }) {
  const stampFile = `${CACHE}/${name}.stamp`;
  // Taken first, so that a file edited during the step is built by the next run.
  const before = fingerprint([...['package-lock.json', 'scripts/steps'].flatMap(filesIn), ...inputs()]);
  const stamp = () => Buffer.from(before + fingerprint(outputs()));
  if (filesIn(stampFile).length > 0 && readFileSync(join(root, stampFile)).equals(stamp())) return;

  console.error(`Building the ${name}`);
  make();
  publishFile(stampFile, stamp());
}
