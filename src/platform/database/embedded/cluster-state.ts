import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { StartupError } from '../../startup-error.js';
import { orIfMissing } from './missing-file.js';

export const DATABASE_USER = 'lotshare';
export const LOOPBACK = '127.0.0.1';

const stateSchema = z.object({
  version: z.literal(1),
  password: z.string(),
  /** The port of the latest start, which the next one prefers. */
  port: z.number().int().optional(),
  /** A copy of PostgreSQL's programs, to be removed once the server has stopped. */
  programCopy: z.string().optional(),
});

export type ClusterState = z.infer<typeof stateSchema>;

export const clusterFolder = (dataDir: string): string => join(dataDir, 'postgres');
export const stateFile = (dataDir: string): string => join(dataDir, 'postgres.json');

export async function loadState(dataDir: string): Promise<ClusterState | null> {
  const text = await orIfMissing(readFile(stateFile(dataDir), 'utf8'), null);
  if (text === null) return null;
  try {
    return stateSchema.parse(JSON.parse(text));
  } catch {
    throw new StartupError(`${stateFile(dataDir)} is damaged, or comes from a newer release of Lotshare.`);
  }
}

/** The file holds the only copy of the password, so it is replaced whole or not at all. */
export async function writeState(dataDir: string, state: ClusterState): Promise<void> {
  const draft = `${stateFile(dataDir)}.new`;
  await writeFile(draft, JSON.stringify(state), { mode: 0o600, flush: true });
  await rename(draft, stateFile(dataDir));
}

export function clusterUrl(password: string, port: number): string {
  return `postgresql://${DATABASE_USER}:${password}@${LOOPBACK}:${port}/postgres?sslmode=disable`;
}
