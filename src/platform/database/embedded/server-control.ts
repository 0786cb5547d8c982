import { once } from 'node:events';
import { chmod, open, readFile, rename, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { StartupError } from '../../startup-error.js';
import { clusterFolder, LOOPBACK } from './cluster-state.js';
import { orIfMissing } from './missing-file.js';
import { findPostmaster, pidFile } from './postmaster.js';
import { reasonIn, runProgram, type Programs } from './run-program.js';

/** Given at each start, so that a new release's values reach old clusters. Durability stays at its defaults. */
const SETTINGS = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  max_connections: 200,
  // Bulk writes: no log for replicas that do not exist, and fewer checkpoints.
  wal_level: 'minimal',
  max_wal_senders: 0,
  wal_buffers: '16MB',
  max_wal_size: '2GB',
  shared_buffers: '256MB',
  work_mem: '16MB',
  // Failed statements and their rows hold users' costs, which stay out of the log.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

/** Starts a server on a cluster that has none. */
export async function startServer(dataDir: string, programs: Programs, port: number): Promise<void> {
  const cluster = clusterFolder(dataDir);
  await rm(pidFile(cluster), { force: true });
  // PostgreSQL insists on this mode, which a copy may have lost.
  await chmod(cluster, 0o700);

  const logFile = join(dataDir, 'postgres.log');
  await orIfMissing(rename(logFile, join(dataDir, 'postgres.previous.log')), null);
  const log = await open(logFile, 'a', 0o600);
  const options = Object.entries({ ...SETTINGS, port }).map(([name, value]) => `-c ${name}=${value}`);
  const { succeeded, printed } = await runProgram(
    programs,
    'pg_ctl',
    ['start', '--wait', '--silent', '--timeout=300', `--options=${options.join(' ')}`],
    { cluster, output: log.fd },
  );
  await log.close();
  if (succeeded) return;
  const reason = reasonIn(printed || (await readFile(logFile, 'utf8')));
  throw new StartupError(`The embedded PostgreSQL did not start (see ${logFile}): ${reason}`);
}

export async function stopServer(dataDir: string, programs: Programs): Promise<void> {
  const cluster = clusterFolder(dataDir);
  if (!(await findPostmaster(dataDir))) return;
  const { succeeded, printed } = await runProgram(programs, 'pg_ctl', ['stop', '--wait', '--mode=fast'], {
    cluster,
  });
  if (!succeeded && (await findPostmaster(dataDir))) {
    throw new Error(`The embedded PostgreSQL did not stop: ${reasonIn(printed)}`);
  }
}

/** A free loopback port: the preferred one if it can be had. */
export async function freePort(preferred = 0): Promise<number> {
  const probe = createServer().listen(preferred, LOOPBACK);
  try {
    await once(probe, 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return freePort();
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
