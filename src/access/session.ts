import type { Database, Transaction } from '../platform/database/database.js';
import type { Settings } from '../platform/settings.js';
import type { Caller } from './caller.js';

/** What every operation is given. */
export interface Session {
  readonly database: Database;
  readonly settings: Settings;
  readonly caller: Caller;
}

/** A session inside one transaction. */
export interface Unit extends Session {
  readonly tx: Transaction;
}

export function transact<Result>(session: Session, work: (unit: Unit) => Promise<Result>): Promise<Result> {
  const { database, settings, caller } = session;
  return database.prisma.$transaction((tx) => work({ database, settings, caller, tx }));
}

/** Holds a lock on a name until the transaction ends. */
export async function takeTurns(tx: Transaction, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}
