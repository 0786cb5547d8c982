import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { RequestContext, Services } from '../graphql/context.js';
import type { Settings } from '../platform/settings.js';

const PLAIN_ID = /^[\w.-]{1,64}$/;

/** A proxy's own id is kept, so that its log and ours can be joined. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && PLAIN_ID.test(given) ? given : randomUUID();
}

/** Each trusted proxy adds the address that it saw. Anything before those is the client's own claim. */
export function addressOf(
  { headers, socket }: IncomingMessage,
  { LOTSHARE_TRUSTED_PROXIES: proxies }: Settings,
): string {
  const hops =
    proxies > 0
      ? String(headers['x-forwarded-for'] ?? '')
          .split(',')
          .slice(-proxies)
      : [];
  return hops[0]?.trim() || (socket.remoteAddress ?? 'unknown');
}

/** Checks a request's key and its limits, and gives the context to answer it in. */
export async function authenticate(
  services: Services,
  request: IncomingMessage,
  requestId: string,
  authorization = request.headers.authorization,
): Promise<RequestContext> {
  const address = addressOf(request, services.settings);
  const caller = await services.authenticator.authenticate(authorization, address);
  return { ...services, requestId, authorization, address, caller, itemCount: 0 };
}
