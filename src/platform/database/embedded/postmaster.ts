import { randomUUID } from 'node:crypto';
import { readFile, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { StartupError } from '../../startup-error.js';
import { clusterFolder, clusterUrl, loadState } from './cluster-state.js';
import { orIfMissing } from './missing-file.js';

const SETTLE_MS = 120_000;
const ANSWER_MS = 10_000;
/** PostgreSQL's codes for a server that is starting or stopping, and for one with no connection to spare. */
const CANNOT_ANSWER_YET = ['57P03', '53300'];

export interface Postmaster {
  pid: number;
  port: number;
}

export const pidFile = (cluster: string): string => join(cluster, 'postmaster.pid');

/**
 * The server that runs on the data folder, if any. One that is starting or stopping is waited for.
 *
 * A live process id in postmaster.pid proves nothing: after a reboot it may be any program's, and in a copied
 * folder it is the original's. `known` is the server that was found a moment ago, which need not be asked again.
 */
export async function findPostmaster(dataDir: string, known?: Postmaster | null): Promise<Postmaster | null> {
  const cluster = clusterFolder(dataDir);
  for (const deadline = Date.now() + SETTLE_MS; Date.now() < deadline; await sleep(100)) {
    const text = await orIfMissing(readFile(pidFile(cluster), 'utf8'), '');
    const lines = text.split('\n').map((line) => line.trim());
    const [pid, port, status] = [Number(lines[0]), Number(lines[3]), lines[7]];
    if (!isAlive(pid)) return null;
    const isOurs = (await worksIn(pid, cluster)) ?? (pid === known?.pid || (await seesFolder(port, dataDir)));
    if (isOurs === false) return null;
    if (isOurs && status === 'ready') return { pid, port };
  }
  throw new StartupError(
    `The PostgreSQL server in ${cluster} is still starting or stopping: try again later.`,
  );
}

function isAlive(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** A server's working folder is its cluster. Null where the system does not show it. */
async function worksIn(pid: number, cluster: string): Promise<boolean | null> {
  if (process.platform !== 'linux') return null;
  try {
    const [actual, expected] = await Promise.all([stat(`/proc/${pid}/cwd`), stat(cluster)]);
    return actual.dev === expected.dev && actual.ino === expected.ino;
  } catch (error) {
    // In some containers, root may not look into other users' processes.
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? false : null;
  }
}

/**
 * Whether the server on the port sees a file that was just put in the cluster. If so, postmaster.pid is the file
 * that it wrote itself. Null where it cannot answer yet.
 */
async function seesFolder(port: number, dataDir: string): Promise<boolean | null> {
  const state = await loadState(dataDir);
  if (!state || !(port > 0)) return false;
  const name = `probe-${randomUUID()}`;
  const probe = join(clusterFolder(dataDir), name);
  await writeFile(probe, '');
  const client = new pg.Client({
    connectionString: clusterUrl(state.password, port),
    connectionTimeoutMillis: ANSWER_MS,
  }).on('error', () => undefined);
  try {
    await client.connect();
    const { rowCount } = await client.query(`SELECT FROM pg_ls_dir('.') file WHERE file = $1`, [name]);
    return rowCount === 1;
  } catch (error) {
    return CANNOT_ANSWER_YET.includes((error as pg.DatabaseError).code ?? '') ? null : false;
  } finally {
    await Promise.all([client.end(), rm(probe)]);
  }
}
