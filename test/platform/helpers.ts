import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist/src/cli/main.js');

/** A folder of mode 0700, removed after the file's tests. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'lotshare-scratch-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** The result of the first try that does not throw. */
export async function eventually<Result>(
  attempt: () => Result | Promise<Result>,
  seconds = 60,
): Promise<Result> {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(100)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The environment without the developer's own Lotshare settings, which may name a real database. */
export function cleanEnvironment(settings: Record<string, string> = {}): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(LOTSHARE_.*|PG.*|DATABASE_URL|REDIS_URL|HOST|PORT|NODE_ENV|NODE_OPTIONS)$/.test(name),
  );
  return { ...Object.fromEntries(kept), ...settings };
}
