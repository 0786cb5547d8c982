import { once } from 'node:events';
import { createServer, type RequestListener, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { withDeadline } from '../platform/deadline.js';
import type { Settings } from '../platform/settings.js';
import { StartupError } from '../platform/startup-error.js';

/** Above the idle time of common proxies, so that they never reuse a connection as it closes. */
const KEEP_ALIVE_MS = 75_000;
const CHECK_INTERVAL_MS = 1_000;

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
export async function listen(
  settings: Settings,
  portSetting: 'PORT' | 'LOTSHARE_WORKER_PORT',
): Promise<Listener> {
  const { HOST: host, [portSetting]: port } = settings;
  let open!: (app: RequestListener) => void;
  const opened = new Promise<RequestListener>((resolve) => (open = resolve));
  const server = createBoundedServer(
    settings,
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

/** No client keeps a connection by staying silent, or by sending or reading very slowly. */
function createBoundedServer(settings: Settings, listener: RequestListener): Server {
  const idleMs = settings.LOTSHARE_MAX_IDLE_SECONDS * 1_000;
  const transferMs = settings.LOTSHARE_MAX_TRANSFER_SECONDS * 1_000;
  const options = {
    keepAliveTimeout: KEEP_ALIVE_MS,
    headersTimeout: Math.min(idleMs, transferMs),
    requestTimeout: transferMs,
    connectionsCheckingInterval: CHECK_INTERVAL_MS,
  };
  const server = createServer(options, (request, response) => {
    // With a listener here, Node leaves the connection open: the silence may be the server's own.
    response.on('timeout', () =>
      waitsForClient(response) ? request.socket.destroy() : request.socket.setTimeout(idleMs),
    );
    listener(request, response);
  });
  server.maxConnections = settings.LOTSHARE_MAX_OPEN_CONNECTIONS;
  return server.setTimeout(idleMs);
}

function waitsForClient({ req: request }: ServerResponse): boolean {
  return request.socket.writableLength > 0 || (!request.complete && request.readableFlowing === true);
}
