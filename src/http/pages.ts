import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import express, { Router } from 'express';

const built = (folder: string): string => fileURLToPath(new URL(`../../${folder}`, import.meta.url));

/** The playground and the dashboard. Both are plain files: they hold no data, and need no key. */
export function pageRoutes(): Router {
  const router = Router();
  const dashboard = built('dashboard');
  router.use('/playground', express.static(built('playground')));
  router.use(express.static(dashboard));
  // The dashboard routes its own addresses.
  router.get(/^\/(?!(downloads|playground)\/)[^.]*$/, (request, response, next) => {
    if (!request.headers.accept?.includes('text/html')) return next();
    response.sendFile(join(dashboard, 'index.html'), { dotfiles: 'allow', cacheControl: false });
  });
  return router;
}
