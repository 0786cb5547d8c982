import { StartupError } from '../platform/startup-error.js';
import { BackupError } from './backup-error.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/**
 * Runs a backup or a restore for the command line. An interrupt lets it clean up, and a full disk or a lost
 * connection is told in one line.
 */
export async function attempt(action: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  for (const name of SIGNALS) process.once(name, interrupt);
  try {
    await work(interruption.signal);
  } catch (error) {
    if (error instanceof StartupError && !interruption.signal.aborted) throw error;
    const reason = interruption.signal.aborted ? 'interrupted' : (error as Error).message;
    throw new BackupError(`Cannot ${action}: ${reason}.`, { cause: error });
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
  }
}
