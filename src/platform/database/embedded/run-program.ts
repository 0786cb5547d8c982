import { spawn } from 'node:child_process';
import { join } from 'node:path';
import type { Account } from './account.js';

/** Where PostgreSQL's programs lie (bin, lib and share), and who runs them. */
export interface Programs {
  folder: string;
  account: Account | undefined;
}

export interface Invocation {
  /** The cluster's folder, which becomes PGDATA. */
  cluster?: string;
  /** Open files for the program. Without `output`, what it prints is returned. */
  input?: number;
  output?: number;
}

export interface Outcome {
  succeeded: boolean;
  printed: string;
}

export function runProgram(
  { folder, account }: Programs,
  name: 'initdb' | 'pg_ctl' | 'postgres',
  args: string[],
  { cluster, input, output }: Invocation = {},
): Promise<Outcome> {
  // Another account may be barred from the folders above the cluster. The child enters the cluster while it is
  // still root, and /proc/self/cwd then leads there without passing through them.
  const PGDATA = account ? '/proc/self/cwd' : cluster;
  const { PATH, SystemRoot, COMSPEC } = process.env;

  return new Promise((resolve) => {
    let printed = '';
    const child = spawn(join(folder, 'bin', name), args, {
      ...account,
      cwd: cluster ?? '/',
      // Neither Lotshare's secrets nor the user's PG* variables reach PostgreSQL.
      env: { PGDATA, PATH, SystemRoot, COMSPEC, LC_ALL: 'C', TZ: 'UTC' },
      stdio: [input ?? 'ignore', output ?? 'pipe', output ?? 'pipe'],
      // Out of the terminal's process group, so that Ctrl-C reaches Lotshare alone.
      detached: true,
      windowsHide: true,
    });
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (text) => (printed += text));
    child.on('error', (error) => resolve({ succeeded: false, printed: error.message }));
    child.on('close', (code) => resolve({ succeeded: code === 0, printed }));
  });
}

/** The line of a program's output that best says why it failed. */
export function reasonIn(printed: string): string {
  const lines = printed.trim().split(/\r?\n/);
  return lines.find((line) => /FATAL|PANIC|error/.test(line)) ?? lines[lines.length - 1];
}
