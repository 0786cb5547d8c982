import type { Caller } from '../access/caller.js';
import type { Authenticator } from '../access/authenticator.js';
import type { Answers } from '../consortia/answers/answers.js';
import type { ConsortiumRepository } from '../consortia/repository.js';
import type { FileThreads } from '../import-export/file-threads.js';
import type { Database } from '../platform/database/database.js';
import type { Logger } from '../platform/logger.js';
import type { Notifications } from '../platform/database/notifications.js';
import type { Settings } from '../platform/settings.js';
import type { ScenarioDependents } from '../scenarios/dependents.js';
import type { AnswerBudget } from './limits/answer-budget.js';
import type { Loaders } from './loaders.js';
import type { RevisionWatch } from './limits/revision-watch.js';

/** What all requests share. */
export interface Services {
  readonly settings: Settings;
  readonly logger: Logger;
  readonly database: Database;
  readonly notifications: Notifications;
  readonly authenticator: Authenticator;
  readonly answers: Answers;
  readonly consortia: ConsortiumRepository;
  readonly dependents: ScenarioDependents;
  readonly loaders: Loaders;
  readonly fileThreads: FileThreads;
}

/** Who sent a request. */
export interface Identity {
  readonly requestId: string;
  /** Kept so that a subscription can check its key again. */
  readonly authorization: string | undefined;
  /** The client's network address, by which failed logins are counted. */
  readonly address: string;
  readonly caller: Caller | null;
}

export type Requester = Services & Identity;

/** Each answer has its own, and so has each update of a subscription. */
export interface RequestContext extends Requester {
  readonly budget: AnswerBudget;
  readonly revisions: RevisionWatch;
}

/** What resolvers get, and their Session. One whose rule needs no key gets a RequestContext instead. */
export interface Context extends RequestContext {
  readonly authorization: string;
  readonly caller: Caller;
}
