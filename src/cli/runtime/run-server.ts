import { startChores } from '../../../jobs/chores.js';
import { startWorkers } from '../../../jobs/workers.js';
import { unconfinedAdmin } from '../../access/caller.js';
import { ensureFirstAdminKey } from '../../access/first-admin-key.js';
import { createApp, neverCached } from '../../http/app.js';
import { downloadRoutes } from '../../http/downloads.js';
import { createLargeBodyThread, graphqlRoute } from '../../http/graphql-route.js';
import { listen } from '../../http/listen.js';
import { openApi } from '../../http/open-api.js';
import { pageRoutes } from '../../http/pages.js';
import { serveWebSocket } from '../../http/websocket.js';
import { createLogger } from '../../platform/logger.js';
import type { Settings } from '../../platform/settings.js';
import { runUntilSignalled } from './lifetime.js';
import { openRuntime } from './open-runtime.js';
import { exampleShares, offerExample, waysIn } from './welcome.js';

export function runServer(settings: Settings, { withWorker }: { withWorker: boolean }): Promise<never> {
  const logger = createLogger(settings);
  return runUntilSignalled(logger, async (lifetime) => {
    const { onEnd, stopping } = lifetime;
    const listener = await listen(settings, 'PORT');
    onEnd(() => listener.close(0));
    const runtime = await openRuntime(settings, logger, lifetime, 'own');
    const { database } = runtime;

    const session = { database, settings, caller: unconfinedAdmin('Lotshare') };
    const adminKey = settings.LOTSHARE_ADMIN_KEY ? null : await ensureFirstAdminKey(session);
    const exampleId = settings.DATABASE_URL ? null : await offerExample(session);

    const api = await openApi(runtime);
    const { services } = api;
    const largeBodyThread = createLargeBodyThread(settings);
    onEnd(() => Promise.all([api.close(), largeBodyThread.close()]));
    const workers = withWorker ? await startWorkers(runtime) : null;
    const chores = startChores(runtime);
    const webSocket = serveWebSocket(listener.server, api);
    onEnd(() =>
      Promise.all([
        listener.close(settings.LOTSHARE_DRAIN_SECONDS * 1_000),
        webSocket.close(),
        chores.stop(),
        workers?.drain(),
      ]),
    );
    listener.open(
      createApp(runtime, logger, (app) => {
        app.all('/graphql', neverCached, graphqlRoute(api, largeBodyThread));
        app.use('/downloads', neverCached, downloadRoutes(services));
        app.use(pageRoutes());
      }),
    );

    logger.info({ url: listener.url, queue: runtime.queues.backend.name, withWorker }, 'serving');
    if (exampleId && withWorker)
      process.stdout.write(await exampleShares(services, session.caller, exampleId, stopping));
    process.stdout.write(waysIn(listener.url, settings, adminKey));
  });
}
