import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe } from '@jest/globals';

const soffice =
  process.env.TEST_SOFFICE ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, 'soffice'))
    .find((path) => existsSync(path));

/** `describe`, skipped with a notice where there is no LibreOffice. CI may skip nothing, so there it fails. */
export function describeWithLibreOffice(name: string, body: () => void): void {
  if (soffice) return describe(name, body);
  const reason = 'soffice is not on the PATH, and TEST_SOFFICE names no program';
  if (process.env.CI === 'true') throw new Error(`"${name}" cannot run: ${reason}.`);
  process.stderr.write(`Skipped "${name}": ${reason}.\n`);
  describe.skip(name, body);
}

/** Opens a file in Calc and saves it again. `from` and `to` are extensions, and `to` may go on as `:filter`. */
export async function convertWithCalc(bytes: Uint8Array, from: string, to: string): Promise<Buffer> {
  const folder = await mkdtemp(join(tmpdir(), 'lotshare-calc-'));
  try {
    const [input, saved] = [join(folder, `book.${from}`), join(folder, 'saved')];
    await writeFile(input, bytes);
    // With a shared profile, a second soffice would hand its work to the first and exit.
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile')).href}`;
    await promisify(execFile)(soffice!, [
      profile,
      '--headless',
      '--convert-to',
      to,
      '--outdir',
      saved,
      input,
    ]);
    return await readFile(join(saved, `book.${to.split(':')[0]}`));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
