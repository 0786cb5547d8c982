import { execFile } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { StartupError } from '../../startup-error.js';
import { orIfMissing } from './missing-file.js';

export interface Account {
  uid: number;
  gid: number;
}

/**
 * PostgreSQL refuses to run as root, so root runs it as the cluster's owner, or else as `nobody`.
 * Everyone else runs it as themselves, which is `undefined`.
 */
export async function accountFor(cluster: string): Promise<Account | undefined> {
  const self = process.geteuid?.();
  const owner = await orIfMissing(stat(cluster), null);
  if (self !== 0) {
    if (self === undefined || !owner || owner.uid === self) return undefined;
    throw new StartupError(`${cluster} belongs to another user: run as that user, or change its owner.`);
  }
  if (process.platform !== 'linux') {
    throw new StartupError('Root can run the embedded database on Linux only: run as an ordinary user.');
  }
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  const nobody = { uid: await idOfNobody('-u'), gid: await idOfNobody('-g') };
  // A cluster that belongs to root was copied here by root.
  if (owner) await handOver(cluster, nobody);
  return nobody;
}

async function idOfNobody(flag: string): Promise<number> {
  const { stdout } = await promisify(execFile)('id', [flag, 'nobody']).catch(() => {
    throw new StartupError('There is no user "nobody" to run PostgreSQL as: run as an ordinary user.');
  });
  return Number(stdout);
}

async function handOver(folder: string, { uid, gid }: Account): Promise<void> {
  for (const entry of await readdir(folder, { recursive: true })) await lchown(join(folder, entry), uid, gid);
  // Last, so that an interrupted hand-over is begun again.
  await lchown(folder, uid, gid);
}
