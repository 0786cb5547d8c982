import type { SubscribePayload } from 'graphql-ws';
import { RequestError } from '../platform/request-error.js';
import { describeLimit, type Settings } from '../platform/settings.js';

interface Subscription {
  readonly connection: object;
  readonly keyId: string | null;
  stream?: AsyncGenerator<unknown>;
}

/**
 * Counts each key's subscriptions, by the message that began them. graphql-ws lists them by the client's id,
 * and loses track of one whose id is used again while it is being set up.
 */
export class OpenSubscriptions {
  private readonly open = new Map<SubscribePayload, Subscription>();

  constructor(private readonly settings: Settings) {}

  reserve(message: SubscribePayload, connection: object, keyId: string | null): void {
    const limit = 'LOTSHARE_MAX_SUBSCRIPTIONS';
    if ([...this.open.values()].filter((each) => each.keyId === keyId).length >= this.settings[limit]) {
      const refusal = `This key has too many open subscriptions. ${describeLimit(this.settings, limit)}`;
      throw new RequestError('LIMIT_EXCEEDED', refusal, { limit });
    }
    this.open.set(message, { connection, keyId });
  }

  attach(message: SubscribePayload, result: object): void {
    const subscription = this.open.get(message);
    if (subscription && Symbol.asyncIterator in result)
      subscription.stream = result as AsyncGenerator<unknown>;
  }

  release(message: SubscribePayload): void {
    this.open.delete(message);
  }

  endAll(connection: object): void {
    for (const [message, subscription] of this.open) {
      if (subscription.connection !== connection) continue;
      this.release(message);
      subscription.stream?.return(undefined).catch(() => undefined);
    }
  }
}
