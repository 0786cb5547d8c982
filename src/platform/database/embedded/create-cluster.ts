import { chown, mkdtemp, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { StartupError } from '../../startup-error.js';
import { clusterFolder, DATABASE_USER } from './cluster-state.js';
import { reasonIn, runProgram, type Programs } from './run-program.js';

const DRAFT_PREFIX = 'postgres.draft-';

/** Builds the cluster under another name, so that an interrupted first start leaves no half of one. */
export async function createCluster(dataDir: string, programs: Programs, password: string): Promise<void> {
  await removeDrafts(dataDir);
  const { account } = programs;
  const draft = await mkdtemp(join(dataDir, DRAFT_PREFIX));
  const passwordFile = `${draft}.password`;
  await writeFile(passwordFile, password, { mode: 0o600 });
  const input = await open(passwordFile);
  try {
    if (account) for (const path of [draft, passwordFile]) await chown(path, account.uid, account.gid);
    const { succeeded, printed } = await runProgram(
      programs,
      'initdb',
      [
        '--encoding=UTF8',
        '--locale=C',
        '--auth=scram-sha-256',
        `--username=${DATABASE_USER}`,
        `--pwfile=${account ? '/proc/self/fd/0' : passwordFile}`,
      ],
      { cluster: draft, input: input.fd },
    );
    if (!succeeded) throw new StartupError(`Cannot create a database in ${dataDir}: ${reasonIn(printed)}`);
    await rename(draft, clusterFolder(dataDir));
  } finally {
    await input.close();
    await removeDrafts(dataDir);
  }
}

async function removeDrafts(dataDir: string): Promise<void> {
  for (const name of await readdir(dataDir)) {
    // The initdb of a killed start may still be writing, hence the retries.
    if (name.startsWith(DRAFT_PREFIX))
      await rm(join(dataDir, name), { recursive: true, force: true, maxRetries: 10 });
  }
}
