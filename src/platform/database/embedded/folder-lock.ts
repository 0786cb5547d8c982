import { closeSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { StartupError } from '../../startup-error.js';

interface FileLocks {
  tryLock(descriptor: number): boolean;
}

/**
 * Takes the data folder for this process, and returns the function that gives it back. The kernel holds the
 * lock and drops it when the process ends, however it ends, so there is no stale lock to judge.
 */
export function lockFolder(dataDir: string): () => void {
  // Loaded late: a deployment on an outside database must not need the native module.
  const locks = createRequire(import.meta.url)('fs-native-extensions') as FileLocks;
  const descriptor = openSync(join(dataDir, 'lock'), 'a', 0o600);
  if (!locks.tryLock(descriptor)) {
    closeSync(descriptor);
    throw new StartupError(
      `The data folder ${dataDir} is in use by another Lotshare process: stop it, or set LOTSHARE_DATA_DIR to another folder.`,
    );
  }
  return () => closeSync(descriptor);
}
