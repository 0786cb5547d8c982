import type { Database } from '../platform/database/database.js';
import type { InTransaction } from '../platform/database/transactions.js';
import type { Settings } from '../platform/settings.js';
import type { Caller } from './caller.js';

/** What every operation is given. */
export interface Session {
  readonly database: Database;
  readonly settings: Settings;
  readonly caller: Caller;
}

export type TransactionSession = InTransaction<Session>;
