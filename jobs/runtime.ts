import type { Database } from '../src/platform/database/database.js';
import type { Logger } from '../src/platform/logger.js';
import type { Metrics } from '../src/platform/monitoring/metrics.js';
import type { Notifications } from '../src/platform/database/notifications.js';
import type { Settings } from '../src/platform/settings.js';
import type { Queues } from './queues.js';

/** What a server and a worker both have open. */
export interface Runtime {
  readonly settings: Settings;
  readonly logger: Logger;
  readonly metrics: Metrics;
  readonly database: Database;
  readonly notifications: Notifications;
  readonly queues: Queues;
}
