import { Router } from 'express';
import type { Authenticator } from '../access/authenticator.js';
import { ROUTE_RULES } from '../access/rules/routes.js';
import { withDeadline } from '../platform/deadline.js';
import type { Metrics } from '../platform/monitoring/metrics.js';
import type { Settings } from '../platform/settings.js';
import { requireCaller } from './require-caller.js';

const PROBE_MS = 2_000;

export interface Operations {
  readonly settings: Settings;
  readonly authenticator: Authenticator;
  readonly metrics: Metrics;
  /** By name, what must answer for the process to be ready. */
  readonly probes: Readonly<Record<string, () => Promise<unknown>>>;
}

/** The routes for those who run the service, on a server and on a worker. */
export function operationsRoutes({ settings, authenticator, metrics, probes }: Operations): Router {
  const router = Router();
  router.get('/healthz', (_, response) => void response.json({ status: 'ok' }));

  // Anyone may ask, so requests that arrive together share one check.
  let checking: Promise<string[][]> | undefined;
  const check = ([name, probe]: [string, () => Promise<unknown>]): Promise<string[]> =>
    withDeadline(PROBE_MS, probe()).then(
      () => [name, 'ok'],
      () => [name, 'down'],
    );
  router.get('/readyz', async (_, response) => {
    const states = await (checking ??= Promise.all(Object.entries(probes).map(check)).finally(
      () => (checking = undefined),
    ));
    const isReady = states.every(([, state]) => state === 'ok');
    response
      .status(isReady ? 200 : 503)
      .json({ status: isReady ? 'ok' : 'down', ...Object.fromEntries(states) });
  });

  router.get('/metrics', async (request, response) => {
    await requireCaller({ authenticator, settings }, request, response, ROUTE_RULES.metrics);
    response.type(metrics.registry.contentType).send(await metrics.registry.metrics());
  });
  return router;
}
