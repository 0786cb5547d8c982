import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Identity, Services } from '../graphql/context.js';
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

/** Checks a request's key, and counts the request against its limits. */
export async function identify(
  { authenticator, settings }: Pick<Services, 'authenticator' | 'settings'>,
  request: IncomingMessage,
  requestId: string,
  authorization = request.headers.authorization,
): Promise<Identity> {
  const address = addressOf(request, settings);
  return {
    requestId,
    authorization,
    address,
    caller: await authenticator.authenticate(authorization, address),
  };
}
