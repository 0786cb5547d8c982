import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './run.mjs';

// Every path here starts at the project's root.

/**
 * The file itself, or every file below the folder, or nothing where there is neither.
 * @param {string} path
 * @returns {string[]}
 */
export function filesIn(path) {
  const found = statSync(join(root, path), { throwIfNoEntry: false });
  if (!found?.isDirectory()) return found ? [path] : [];
  return readdirSync(join(root, path))
    .sort()
    .flatMap((name) => filesIn(`${path}/${name}`));
}

/** @param {string[]} files */
export function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`${file}\0`).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

/**
 * Replaces a file in one move, and only if it differs: a running server never reads half of one.
 * @param {string} path
 * @param {Buffer} content
 * @param {number} [mode]
 */
export function publishFile(path, content, mode = 0o644) {
  const target = join(root, path);
  if (existsSync(target) && readFileSync(target).equals(content)) return;
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(`${target}.new`, content, { mode });
  renameSync(`${target}.new`, target);
}

/**
 * Makes one folder hold what another does, without a moment at which a current file is missing.
 * @param {string} from
 * @param {string} to
 */
export function publishFolder(from, to) {
  const current = new Set();
  for (const file of filesIn(from)) {
    const target = to + file.slice(from.length);
    const content = readFileSync(join(root, file));
    publishFile(target, content, content.toString('utf8', 0, 2) === '#!' ? 0o755 : 0o644);
    current.add(target);
  }
  for (const file of filesIn(to)) if (!current.has(file)) rmSync(join(root, file));
}
