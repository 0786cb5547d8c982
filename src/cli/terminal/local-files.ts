import { createReadStream } from 'node:fs';
import { rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { MAX_FILE_BYTES, type InputFile } from '../../spreadsheets/import-options.js';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied, or another program has it open',
  EBUSY: 'another program has it open',
  ENOSPC: 'the disk is full',
};

export async function loadInputFile(path: string): Promise<InputFile> {
  // One byte past the limit shows that a file is over it, however large it is.
  const bytes = await buffer(createReadStream(path, { end: MAX_FILE_BYTES })).catch(explain('read', path));
  if (bytes.length > MAX_FILE_BYTES) {
    throw new Error(
      `${path} is over ${MAX_FILE_BYTES / 2 ** 20} MB. Remove the rows and columns that are not needed.`,
    );
  }
  return { name: basename(path), bytes };
}

export function nameFromPath(path: string): string {
  return parse(path).name;
}

/** The file appears only once it is whole, so a failure leaves an earlier one as it was. */
export async function saveFile(path: string, content: Uint8Array | AsyncIterable<Uint8Array>): Promise<void> {
  const existing = await stat(path).catch(() => null);
  // A pipe or a device must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFile(path, content).catch(explain('write', path));
  const partial = `${path}.${process.pid}.part`;
  try {
    await writeFile(partial, content, { mode: existing?.mode });
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true });
    explain('write', path)(error);
  }
}

export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [a, b] = await Promise.all(
    [one, other].map((path) => stat(path, { bigint: true }).catch(() => null)),
  );
  return a !== null && a.dev === b?.dev && a.ino === b.ino;
}

function explain(verb: string, path: string): (error: unknown) => never {
  return (error) => {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`, { cause: error });
  };
}
