import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';

export interface Migration {
  name: string;
  script: string;
  checksum: string;
}

/** The migrations that ship with this release, oldest first. */
export async function loadMigrations(): Promise<Migration[]> {
  // Compiled, this file lies one folder deeper, in dist.
  const besideSource = new URL('../../../prisma/migrations/', import.meta.url);
  const folder = existsSync(besideSource)
    ? besideSource
    : new URL('../../../../prisma/migrations/', import.meta.url);

  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names
      .sort()
      .map(async (name) =>
        toMigration(name, await readFile(new URL(`${name}/migration.sql`, folder), 'utf8')),
      ),
  );
}

export function toMigration(name: string, text: string): Migration {
  // Git may check a file out with Windows line ends, which is no edit.
  const script = text.replaceAll('\r\n', '\n');
  return { name, script, checksum: createHash('sha256').update(script).digest('hex') };
}
