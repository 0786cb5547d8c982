import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { withDeadline } from '../platform/deadline.js';
import { StartupError } from '../platform/startup-error.js';

/** Above the idle time of common proxies, so that they never reuse a connection as it closes. */
const KEEP_ALIVE_MS = 75_000;

export interface Listener {
  readonly server: Server;
  /** Where a browser on this machine finds it. */
  readonly url: string;
  /** Requests that came earlier have waited for this. */
  open(app: RequestListener): void;
  /** Takes no more requests, and gives those in hand `graceMs` to finish. */
  close(graceMs: number): Promise<void>;
}

/** Takes the port before anything slow is started, so that a busy one is reported at once. */
export async function listen(host: string, port: number, portSetting: string): Promise<Listener> {
  let open!: (app: RequestListener) => void;
  const opened = new Promise<RequestListener>((resolve) => (open = resolve));
  const server = createServer(
    { keepAliveTimeout: KEEP_ALIVE_MS },
    (request, response) => void opened.then((app) => app(request, response)),
  );
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new StartupError(
      error.code === 'EADDRINUSE'
        ? `Port ${port} on ${host} is in use. Stop what runs there, or set ${portSetting} to another.`
        : `Cannot listen on ${host}, port ${port} (${error.code}). Check HOST and ${portSetting}.`,
    );
  });

  const reachable =
    host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return {
    server,
    url: `http://${reachable}:${(server.address() as AddressInfo).port}`,
    open,
    async close(graceMs) {
      const closed = new Promise((resolve) => server.close(resolve));
      const sweeper = setInterval(() => server.closeIdleConnections(), 50);
      await withDeadline(graceMs, closed).catch(() => server.closeAllConnections());
      clearInterval(sweeper);
    },
  };
}
