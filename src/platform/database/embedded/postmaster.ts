import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../../startup-error.js';
import { orIfMissing } from './missing-file.js';

const SETTLE_MS = 120_000;

export interface Postmaster {
  pid: number;
  port: number;
}

export const pidFile = (cluster: string): string => join(cluster, 'postmaster.pid');

/** The server that runs on this cluster, if any. One that is starting or stopping is waited for. */
export async function findPostmaster(cluster: string): Promise<Postmaster | null> {
  for (const deadline = Date.now() + SETTLE_MS; Date.now() < deadline; await sleep(100)) {
    const text = await orIfMissing(readFile(pidFile(cluster), 'utf8'), '');
    const [pid, , , port, , , , status] = text.split('\n').map((line) => line.trim());
    if (!(await servesCluster(Number(pid), cluster))) return null;
    if (status === 'ready') return { pid: Number(pid), port: Number(port) };
  }
  throw new StartupError(
    `The PostgreSQL server in ${cluster} is still starting or stopping: try again later.`,
  );
}

/**
 * `pg_ctl status` asks only whether the process id is alive. After a reboot it may be a stranger's, and in a
 * copied folder it is the original's. A server works in its cluster's folder, which Linux lets us check.
 */
async function servesCluster(pid: number, cluster: string): Promise<boolean> {
  if (!(pid > 0)) return false;
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  if (process.platform !== 'linux') return true;
  try {
    const [actual, expected] = await Promise.all([stat(`/proc/${pid}/cwd`), stat(cluster)]);
    return actual.dev === expected.dev && actual.ino === expected.ino;
  } catch {
    // It has ended, or this is a container whose root may not look into other users' processes.
    const summary = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => '');
    return /^\d+ \(postgres\) [^ZX]/.test(summary);
  }
}
