import { startChores } from '../../../jobs/chores.js';
import { startWorkers } from '../../../jobs/workers.js';
import { createApp } from '../../http/app.js';
import { listen } from '../../http/listen.js';
import { createLogger } from '../../platform/logger.js';
import type { Settings } from '../../platform/settings.js';
import { runUntilSignalled } from './lifetime.js';
import { openRuntime } from './open-runtime.js';

export function runWorker(settings: Settings): Promise<never> {
  const logger = createLogger(settings);
  return runUntilSignalled(logger, async (lifetime) => {
    const listener =
      settings.LOTSHARE_WORKER_PORT === undefined ? null : await listen(settings, 'LOTSHARE_WORKER_PORT');
    if (listener) lifetime.onEnd(() => listener.close(0));
    const runtime = await openRuntime(settings, logger, lifetime, 'join');
    const workers = await startWorkers(runtime);
    const chores = startChores(runtime);
    lifetime.onEnd(() => Promise.all([chores.stop(), workers.drain()]));
    listener?.open(createApp(runtime, logger));

    logger.info(
      { url: listener?.url, queue: runtime.queues.backend.name, threads: settings.LOTSHARE_THREADS },
      'working',
    );
    process.stdout.write(
      `Lotshare's worker is running${listener ? `, with its health checks at ${listener.url}` : ''}.\n`,
    );
  });
}
