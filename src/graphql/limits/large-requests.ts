import { RequestError } from '../../platform/request-error.js';
import { Semaphore } from '../../platform/semaphore.js';
import { describeLimit, type Settings } from '../../platform/settings.js';

const LONGEST_WAIT_MS = 60_000;
const RETRY_AFTER_SECONDS = 5;

/** A request's claim to be one of the large requests in hand. Most requests never use it. */
export interface Ticket {
  /** Waits for a place, or rejects with the refusal. Asking again changes nothing. */
  readonly admit: () => Promise<void>;
  readonly release: () => void;
}

/** Bounds the requests with a large body or answer. A key has one in hand at a time, so it cannot take every place. */
export class LargeRequests {
  private readonly places: Semaphore;
  private readonly keys = new Map<string | null, { readonly turn: Semaphore; requests: number }>();

  constructor(private readonly settings: Settings) {
    this.places = new Semaphore(settings.LOTSHARE_MAX_LARGE_REQUESTS);
  }

  ticket(keyId: string | null): Ticket {
    let admission: Promise<() => void> | undefined;
    return {
      admit: async () => void (await (admission ??= this.admit(keyId))),
      release: () =>
        void admission?.then(
          (leave) => leave(),
          () => undefined,
        ),
    };
  }

  private async admit(keyId: string | null): Promise<() => void> {
    const key = this.keys.get(keyId) ?? { turn: new Semaphore(1), requests: 0 };
    if (key.requests > this.settings.LOTSHARE_MAX_WAITING_REQUESTS)
      throw this.refusal('This key has too many large requests waiting.', 'LOTSHARE_MAX_WAITING_REQUESTS');
    this.keys.set(keyId, key);
    key.requests++;

    const patience = AbortSignal.timeout(LONGEST_WAIT_MS);
    const endTurn = await key.turn.acquire(1, patience);
    const freePlace = await this.places.acquire(1, patience);
    const leave = (): void => {
      freePlace?.();
      endTurn?.();
      if (--key.requests === 0) this.keys.delete(keyId);
    };
    if (freePlace) return leave;
    leave();
    throw this.refusal('The server is busy with other large requests.', 'LOTSHARE_MAX_LARGE_REQUESTS');
  }

  private refusal(
    finding: string,
    limit: 'LOTSHARE_MAX_WAITING_REQUESTS' | 'LOTSHARE_MAX_LARGE_REQUESTS',
  ): RequestError {
    const message = `${finding} ${describeLimit(this.settings, limit)} Try again shortly.`;
    return new RequestError('RATE_LIMITED', message, { limit, retryAfterSeconds: RETRY_AFTER_SECONDS });
  }
}
