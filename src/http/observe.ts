import type { RequestHandler, Response } from 'express';
import type { Logger } from '../platform/logger.js';
import type { Metrics } from '../platform/monitoring/metrics.js';
import { requestIdOf } from './request-identity.js';

const ROUTES = new Set(['graphql', 'downloads', 'playground', 'metrics', 'healthz', 'readyz']);

/** Gives each request an id, a log line and a timing. Addresses and bodies can hold data, so neither is logged. */
export function observeRequests(logger: Logger, metrics: Metrics): RequestHandler {
  return (request, response, next) => {
    const start = performance.now();
    const requestId = requestIdOf(request);
    const [, folder] = request.path.split('/', 2);
    const route = ROUTES.has(folder) ? folder : 'dashboard';
    response.setHeader('x-request-id', requestId);
    response.on('close', () => {
      const [status, ms] = [response.statusCode, performance.now() - start];
      metrics.requestSeconds.observe({ route, status }, ms / 1000);
      const line = {
        requestId,
        method: request.method,
        route,
        status,
        ms: Math.round(ms),
        keyId: response.locals.keyId as unknown,
      };
      logger[route.endsWith('z') ? 'debug' : 'info'](line, 'request');
    });
    next();
  };
}

export function idOfRequest(response: Response): string {
  return String(response.getHeader('x-request-id'));
}
