import type { Caller } from '../access/caller.js';
import type { Gate } from '../access/gate.js';
import type { Answers } from '../consortia/answers/answers.js';
import type { Finder } from '../consortia/finder.js';
import type { FileThreads } from '../exchange/file-threads.js';
import type { Database } from '../platform/database/database.js';
import type { Logger } from '../platform/logger.js';
import type { Notifications } from '../platform/notifications.js';
import type { Settings } from '../platform/settings.js';
import type { Loaders } from './loaders.js';

/** What all requests share. */
export interface Services {
  readonly settings: Settings;
  readonly logger: Logger;
  readonly database: Database;
  readonly notifications: Notifications;
  readonly gate: Gate;
  readonly answers: Answers;
  readonly finder: Finder;
  readonly loaders: Loaders;
  readonly fileThreads: FileThreads;
}

export interface RequestContext extends Services {
  readonly requestId: string;
  /** Kept so that a subscription can check its key again. */
  readonly authorization: string | undefined;
  readonly caller: Caller | null;
  /** How many list items the answer holds so far. */
  itemCount: number;
}

/** What resolvers get: no field is resolved without a caller. It serves as their Session. */
export interface Context extends RequestContext {
  readonly authorization: string;
  readonly caller: Caller;
}
