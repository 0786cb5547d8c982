import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StartupError } from '../startup-error.js';
import { accountFor } from './embedded/account.js';
import {
  clusterFolder,
  clusterUrl,
  loadState,
  stateFile,
  writeState,
  type ClusterState,
} from './embedded/cluster-state.js';
import { createCluster } from './embedded/create-cluster.js';
import { lockFolder } from './embedded/folder-lock.js';
import { findPostmaster, type Postmaster } from './embedded/postmaster.js';
import { preparePrograms, removeCopy } from './embedded/programs.js';
import type { Programs } from './embedded/run-program.js';
import { freePort, startServer, stopServer } from './embedded/server-control.js';

const WATCH_INTERVAL_MS = 2000;

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

/**
 * Runs PostgreSQL on the data folder until `stop`, creating the cluster at the first start. A server that a
 * killed process left running is adopted, and one that dies is started again at the same address.
 */
export async function startEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const folder = resolve(dataDir);
  let unlock: (() => void) | undefined;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    unlock = lockFolder(folder);
    return await startLocked(folder, unlock);
  } catch (error) {
    unlock?.();
    throw explained(error, folder);
  }
}

/** The URL of the server that runs on the data folder, if there is one. It takes no lock. */
export async function findRunningEmbeddedPostgres(dataDir: string): Promise<string | null> {
  try {
    const state = await loadState(dataDir);
    const postmaster = state && (await findPostmaster(dataDir));
    return postmaster && clusterUrl(state.password, postmaster.port);
  } catch (error) {
    throw explained(error, resolve(dataDir));
  }
}

/** Whether a database has ever been created in the data folder. */
export function hasEmbeddedPostgres(dataDir: string): boolean {
  return existsSync(clusterFolder(dataDir));
}

async function startLocked(dataDir: string, unlock: () => void): Promise<EmbeddedPostgres> {
  const cluster = clusterFolder(dataDir);
  const state = (await loadState(dataDir)) ?? firstState(dataDir);
  const account = await accountFor(cluster);
  const orphan = await findPostmaster(dataDir);
  let port = orphan?.port ?? (await freePort(state.port));

  // An adopted server still loads files from the copy that it was started from.
  if (!orphan) await removeCopy(state.programCopy);
  const keptCopy = orphan && state.programCopy && existsSync(state.programCopy) ? state.programCopy : null;
  const programs = keptCopy ? { folder: keptCopy, account, isCopy: true } : await preparePrograms(account);
  const programCopy = programs.isCopy ? programs.folder : undefined;

  if (!orphan) {
    try {
      await writeState(dataDir, { ...state, port, programCopy });
      if (!existsSync(cluster)) await createCluster(dataDir, programs, state.password);
      port = await startPreferring(dataDir, programs, port);
    } catch (error) {
      await removeCopy(programCopy);
      throw error;
    }
  }

  const watch = new AbortController();
  const watching = keepRunning(dataDir, programs, port, watch.signal);
  const stop = async (): Promise<void> => {
    watch.abort();
    await watching;
    await stopServer(dataDir, programs);
    await removeCopy(programCopy);
  };
  let stopped: Promise<void> | undefined;
  return { url: clusterUrl(state.password, port), stop: () => (stopped ??= stop().finally(unlock)) };
}

/** Another program can take the port between the probe and the start. */
async function startPreferring(dataDir: string, programs: Programs, port: number): Promise<number> {
  try {
    await startServer(dataDir, programs, port);
    return port;
  } catch (error) {
    const other = await freePort(port);
    if (other === port) throw error;
    await startServer(dataDir, programs, other);
    return other;
  }
}

function firstState(dataDir: string): ClusterState {
  if (existsSync(clusterFolder(dataDir))) {
    throw new StartupError(`${stateFile(dataDir)} is missing, and it holds the database's password.`);
  }
  return { version: 1, password: randomBytes(24).toString('hex') };
}

async function keepRunning(
  dataDir: string,
  programs: Programs,
  port: number,
  signal: AbortSignal,
): Promise<void> {
  let postmaster: Postmaster | null = null;
  while (!signal.aborted) {
    try {
      await sleep(WATCH_INTERVAL_MS, undefined, { signal, ref: false });
      postmaster = await findPostmaster(dataDir, postmaster);
      if (!postmaster) await startServer(dataDir, programs, port);
    } catch {
      // The reason is in postgres.log, clients report the outage, and the next round tries again.
    }
  }
}

/** A refusal by the file system is the operator's to mend. */
function explained(error: unknown, dataDir: string): unknown {
  const { syscall, message } = error as NodeJS.ErrnoException;
  return syscall ? new StartupError(`Cannot use the data folder ${dataDir}: ${message}`) : error;
}
