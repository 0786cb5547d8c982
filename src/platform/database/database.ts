import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { PrismaClient, type Prisma } from './generated/client.js';
import { Pool, type PoolOptions } from './pool.js';
import { DEFAULT_SCHEMA } from './session.js';

/** The timeout leaves room for the largest scenario on a slow disk. */
const TRANSACTION_LIMITS = { maxWait: 30_000, timeout: 600_000 };

export type Transaction = Prisma.TransactionClient;

export interface Database {
  prisma: PrismaClient;
  /** The pool that Prisma draws from. */
  pool: pg.Pool;
  url: string;
  schema: string;
  close(): Promise<void>;
}

/** Connects on first use, and again after an outage. */
export function connectDatabase(
  url: string,
  { schema = DEFAULT_SCHEMA, size = 10, onError }: Partial<PoolOptions> = {},
): Database {
  const pool = new Pool(url, { schema, size, onError });
  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, { schema }),
    transactionOptions: TRANSACTION_LIMITS,
    errorFormat: 'minimal',
  });
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => (closed ??= prisma.$disconnect().finally(() => pool.end()));
  return { prisma, pool, url, schema, close };
}
