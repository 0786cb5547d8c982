import cors from 'cors';
import express, { type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import type { Logger } from '../platform/logger.js';
import { observeRequests } from './observe.js';
import { operationsRoutes, type Operations } from './operations.js';
import { refuseUnknownRoute, sendRefusals } from './refusals.js';

const SECURITY_HEADERS = helmet({
  contentSecurityPolicy: {
    directives: {
      // The chart library and the playground's editor set styles inline.
      styleSrc: ["'self'", "'unsafe-inline'"],
      fontSrc: ["'self'", 'data:'],
      frameAncestors: ["'none'"],
      // The server itself speaks plain HTTP. TLS, where there is any, is the proxy's.
      upgradeInsecureRequests: null,
    },
  },
  strictTransportSecurity: { includeSubDomains: false },
  xFrameOptions: { action: 'deny' },
});

/** An app with the operations routes, and whatever `addRoutes` adds. */
export function createApp(
  operations: Operations,
  logger: Logger,
  addRoutes?: (app: Express) => void,
): Express {
  const app = express();
  app.set('etag', false);
  app.use(
    observeRequests(logger, operations.metrics),
    SECURITY_HEADERS,
    allowOrigins(operations.settings.LOTSHARE_CORS_ORIGINS),
  );
  app.use(operationsRoutes(operations));
  addRoutes?.(app);
  return app.use(refuseUnknownRoute, sendRefusals(logger));
}

export const neverCached: RequestHandler = (_, response, next) => {
  response.setHeader('cache-control', 'no-store');
  next();
};

function allowOrigins(origins: readonly string[]): RequestHandler[] {
  if (origins.length === 0) return [];
  return [
    cors({
      origin: origins.includes('*') ? '*' : [...origins],
      methods: ['GET', 'POST'],
      exposedHeaders: ['content-disposition', 'retry-after', 'x-request-id'],
      maxAge: 600,
    }),
  ];
}
