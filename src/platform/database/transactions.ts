import type { Database, Transaction } from './database.js';

/** Whatever a piece of work was given, with the transaction that it runs in. */
export type InTransaction<Given> = Given & { readonly tx: Transaction };

export function transact<Given extends { readonly database: Database }, Result>(
  given: Given,
  work: (transaction: InTransaction<Given>) => Promise<Result>,
): Promise<Result> {
  return given.database.prisma.$transaction((tx) => work({ ...given, tx }));
}

/** Holds a lock on a name until the transaction ends. */
export async function advisoryLock(tx: Transaction, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
