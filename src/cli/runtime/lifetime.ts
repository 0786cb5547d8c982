import { once } from 'node:events';
import type { Logger } from '../../platform/logger.js';

type Closer = () => Promise<unknown>;

export interface Lifetime {
  /** Has something closed at the end, before all that was opened ahead of it. */
  readonly onEnd: (close: Closer) => void;
  /** Aborted by SIGTERM or SIGINT. */
  readonly stopping: AbortSignal;
}

/** Starts a service, waits for a signal, and closes what it opened, also where the start failed halfway. */
export async function runUntilSignalled(
  logger: Logger,
  start: (lifetime: Lifetime) => Promise<void>,
): Promise<never> {
  const closers: Closer[] = [];
  const stop = new AbortController();
  // A terminal signals npm and its child alike, so a second signal is not a demand to hurry.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => stop.abort());
  process.on('unhandledRejection', (err) => logger.error({ err }, 'an error was not handled'));

  try {
    await start({ onEnd: (close) => closers.unshift(close), stopping: stop.signal });
    if (!stop.signal.aborted) await once(stop.signal, 'abort');
    logger.info('stopping');
  } finally {
    for (const close of closers)
      await close().catch((err: unknown) => logger.warn({ err }, 'a part did not close cleanly'));
  }
  // A client that is still waiting for Redis would keep the process alive.
  process.exit(0);
}
