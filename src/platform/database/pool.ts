import pg from 'pg';
import { Semaphore } from '../semaphore.js';
import { connectionConfig, prepareSession } from './session.js';

const TRANSACTION_WAIT_MS = 20_000;

export interface PoolOptions {
  readonly schema: string;
  readonly size: number;
  /** Hears of each connection that is lost. */
  readonly onError?: (error: Error) => void;
}

/**
 * A pool whose sessions are prepared, and which keeps a quarter of its connections for single statements.
 * Transactions that queue for one scenario's lock therefore hold up no read.
 */
export class Pool extends pg.Pool {
  private readonly checkouts: Semaphore;

  constructor(url: string, { schema, size, onError = () => undefined }: PoolOptions) {
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits the hook, whatever its types say.
    super({ ...connectionConfig(url), max: size, onConnect: (client) => prepareSession(client, schema) });
    this.checkouts = new Semaphore(size - Math.max(1, Math.floor(size / 4)));
    // The pool listens to idle clients only, and an 'error' event that nobody hears ends the process.
    this.on('connect', (client) => client.once('error', onError).on('error', () => undefined));
    // It repeats what the client has just reported.
    this.on('error', () => undefined);
  }

  /** `query` passes a callback. Those who keep a connection, as a transaction does, pass none. */
  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Parameters<pg.Pool['connect']>[0]): void;
  override connect(callback?: Parameters<pg.Pool['connect']>[0]): Promise<pg.PoolClient> | void {
    return callback ? super.connect(callback) : this.checkOut();
  }

  private async checkOut(): Promise<pg.PoolClient> {
    const free = await this.checkouts.acquire(1, AbortSignal.timeout(TRANSACTION_WAIT_MS));
    // In pg's own words, which count as an outage.
    if (!free) throw new Error('timeout exceeded when trying to connect');
    try {
      const client = await super.connect();
      const release = client.release.bind(client);
      client.release = (error) => {
        release(error);
        free();
      };
      return client;
    } catch (error) {
      free();
      throw error;
    }
  }
}
