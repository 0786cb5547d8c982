import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { PrismaClient, type Prisma } from './generated/client.js';
import { connectionConfig, prepareSession } from './session.js';

const POOL_SIZE = 20;
/** The timeout leaves room for the largest scenario's 500,000 rows on a slow disk. */
const TRANSACTION_LIMITS = { maxWait: 30_000, timeout: 600_000 };

export type Transaction = Prisma.TransactionClient;

export interface Database {
  prisma: PrismaClient;
  /** The pool that Prisma draws from. */
  pool: pg.Pool;
  url: string;
  close(): Promise<void>;
}

/** Connects on first use, and again after an outage. `onError` hears of each connection that is lost. */
export function connectDatabase(url: string, { onError }: { onError: (error: Error) => void }): Database {
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- pg awaits the hook, whatever its types say.
  const pool = new pg.Pool({ ...connectionConfig(url), max: POOL_SIZE, onConnect: prepareSession });
  // The pool listens to idle clients only, and an 'error' event that nobody hears ends the process.
  pool.on('connect', (client) => client.once('error', onError).on('error', () => undefined));
  // It repeats what the client has just reported.
  pool.on('error', () => undefined);

  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: TRANSACTION_LIMITS,
    errorFormat: 'minimal',
  });
  let closed: Promise<void> | undefined;
  return { prisma, pool, url, close: () => (closed ??= prisma.$disconnect().finally(() => pool.end())) };
}
