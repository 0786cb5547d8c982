import { LRUCache } from 'lru-cache';
import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { rowLoader, type Loader } from '../platform/batch-loader.js';
import type { Database } from '../platform/database/database.js';
import { RequestError } from '../platform/request-error.js';
import { describeLimit, type Limit, type Settings } from '../platform/settings.js';
import { unconfinedAdmin, type Caller } from './caller.js';
import { hashSecret } from './secrets.js';

const MINUTE = 60;
const BEARER = /^Bearer +(\S+) *$/i;
const KNOWN_LOGINS = { max: 10_000, ttl: 24 * 3_600_000 };

/** A FIRM key whose firm is gone reaches no scenario. */
const LIVE_KEYS = `
  SELECT id AS "keyId", name, role, "firmId", "expiresAt", "secretHash",
    CASE WHEN role = 'FIRM' THEN ARRAY(SELECT "scenarioId" FROM "Firm" WHERE "Firm".id = "firmId")
         WHEN "isConfined" THEN "scenarioIds" END AS "scenarioIds"
  FROM "ApiKey" WHERE "secretHash" = ANY($1) AND "revokedAt" IS NULL`;

/** Tells who a request is from, and counts requests and failed logins. The counts are this process's own. */
export class Authenticator {
  private readonly findKey: Loader<Caller | null>;
  private readonly adminHash: string | undefined;
  private readonly requests: RateLimiterMemory;
  private readonly failures: RateLimiterMemory;
  private readonly knownLogins = new LRUCache<string, true>(KNOWN_LOGINS);

  constructor(
    { pool }: Database,
    private readonly settings: Settings,
  ) {
    this.findKey = rowLoader(
      (key: Caller & { secretHash: string }) => key.secretHash,
      async (hashes) => (await pool.query<Caller & { secretHash: string }>(LIVE_KEYS, [hashes])).rows,
    );
    this.adminHash = settings.LOTSHARE_ADMIN_KEY && hashSecret(settings.LOTSHARE_ADMIN_KEY);
    this.requests = new RateLimiterMemory({
      points: settings.LOTSHARE_MAX_REQUESTS_PER_MINUTE,
      duration: MINUTE,
    });
    this.failures = new RateLimiterMemory({
      points: settings.LOTSHARE_MAX_FAILED_LOGINS_PER_MINUTE,
      duration: MINUTE,
    });
  }

  /** Authenticates and counts one request. The caller is null where it carries no key. */
  async authenticate(authorization: string | undefined, address: string): Promise<Caller | null> {
    const caller = authorization ? await this.logIn(authorization, address) : null;
    await this.requests
      .consume(caller ? `key ${caller.keyId}` : `address ${address}`)
      .catch((count: RateLimiterRes) => {
        throw this.tooMany('requests in a minute', 'LOTSHARE_MAX_REQUESTS_PER_MINUTE', count);
      });
    return caller;
  }

  /** Reads the key afresh each time, so that a revocation holds at once on every server. */
  async identify(authorization: string): Promise<Caller | null> {
    const hash = hashSecret(BEARER.exec(authorization)?.[1] ?? '');
    // Hashes are compared, so the time that it takes tells nothing of the key.
    if (hash === this.adminHash) return unconfinedAdmin('LOTSHARE_ADMIN_KEY');
    const caller = await this.findKey(hash);
    return caller?.expiresAt && caller.expiresAt <= new Date() ? null : caller;
  }

  /**
   * Looks up a secret that a client could be guessing, such as a key or an invitation's token. A null counts as a
   * failed login. `find` must change nothing, since its result is withheld once the address is over the limit.
   */
  async checkSecret<Found>(address: string, find: () => Promise<Found | null>): Promise<Found | null> {
    await this.refuseIfLockedOut(address);
    const found = await find();
    // Guesses sent together all pass the first check. Past the limit, right and wrong ones get the same answer.
    if (found !== null) await this.refuseIfLockedOut(address);
    else
      await this.failures.consume(address).catch((count: RateLimiterRes) => {
        throw this.lockedOut(count);
      });
    return found;
  }

  private async logIn(authorization: string, address: string): Promise<Caller> {
    const login = hashSecret(`${address} ${authorization}`);
    const identify = (): Promise<Caller | null> => this.identify(authorization);
    // Someone who guesses from behind a shared proxy must not lock out the keys already in use there.
    const caller = await (this.knownLogins.has(login) ? identify() : this.checkSecret(address, identify));
    if (!caller) {
      this.knownLogins.delete(login);
      throw unknownKey();
    }
    this.knownLogins.set(login, true);
    return caller;
  }

  private async refuseIfLockedOut(address: string): Promise<void> {
    const count = await this.failures.get(address);
    if (count?.remainingPoints === 0) throw this.lockedOut(count);
  }

  private lockedOut(count: RateLimiterRes): RequestError {
    return this.tooMany('failed logins from this address', 'LOTSHARE_MAX_FAILED_LOGINS_PER_MINUTE', count);
  }

  private tooMany(what: string, limit: Limit, { msBeforeNext }: RateLimiterRes): RequestError {
    const retryAfterSeconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
    const message = `There were too many ${what}. ${describeLimit(this.settings, limit)} Try again in ${retryAfterSeconds} s.`;
    return new RequestError('RATE_LIMITED', message, { limit, retryAfterSeconds });
  }
}

export function unknownKey(): RequestError {
  return new RequestError(
    'UNAUTHENTICATED',
    'The key is unknown, expired or revoked. Send a valid one as "Authorization: Bearer KEY".',
  );
}

export function missingKey(): RequestError {
  return new RequestError('UNAUTHENTICATED', 'This needs a key. Send it as "Authorization: Bearer KEY".');
}
