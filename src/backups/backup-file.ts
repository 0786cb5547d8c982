import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { BackupError } from './backup-error.js';
import { openBackup } from './open-backup.js';

/**
 * Has `write` fill a file that only its owner can read. The file takes its name once it is whole and on disk,
 * so a backup that fails leaves the previous one as it was.
 */
export async function intoBackupFile<Result>(
  file: string,
  write: (output: Writable) => Promise<Result>,
): Promise<Result> {
  if (existsSync(file)) {
    await requireReplaceable(file);
    file = await realpath(file);
  }
  const draft = `${file}.${randomUUID().slice(0, 8)}.partial`;
  const output = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
  await once(output, 'open');
  try {
    const result = await write(output);
    await rename(draft, file);
    return result;
  } finally {
    output.destroy();
    await rm(draft, { force: true });
  }
}

/** A slip in the name must not cost the user another file. */
async function requireReplaceable(file: string): Promise<void> {
  const found = await stat(file);
  if (found.isFile() && (found.size === 0 || (await beginsAsBackup(file)))) return;
  throw new BackupError(
    `${file} exists, and is not a backup that this release can replace: choose another name.`,
  );
}

async function beginsAsBackup(file: string): Promise<boolean> {
  const input = createReadStream(file);
  try {
    await openBackup(input);
    return true;
  } catch (error) {
    if (error instanceof BackupError) return false;
    throw error;
  } finally {
    input.destroy();
  }
}
