import { getPriority, setPriority } from 'node:os';
import { isMainThread } from 'node:worker_threads';

const NICENESS = 5;

/** Lets queries go first when every core is busy. Only on Linux is a priority the calling thread's own. */
export function giveWayToEventLoop(): void {
  if (isMainThread || process.platform !== 'linux') return;
  try {
    setPriority(Math.max(getPriority(), NICENESS));
  } catch {
    // A sandbox may refuse, and the thread works as well without.
  }
}
