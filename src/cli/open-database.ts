import { connectDatabase, type Database } from '../platform/database/database.js';
import {
  findRunningEmbeddedPostgres,
  startEmbeddedPostgres,
} from '../platform/database/embedded-postgres.js';
import { migrate } from '../platform/database/migrate.js';
import type { Settings } from '../platform/settings.js';

export interface OpenDatabase {
  readonly database: Database;
  readonly close: () => Promise<void>;
}

interface Options {
  /**
   * What to do about the embedded database. `own` starts it and refuses a folder in use; `visit` uses a
   * running one, and else starts it for the occasion.
   */
  readonly embedded?: 'own' | 'visit';
  readonly onError?: (error: Error) => void;
}

/** The migrated database that the settings name. */
export async function openDatabase(settings: Settings, options: Options = {}): Promise<OpenDatabase> {
  const { embedded = 'visit', onError = () => undefined } = options;
  const folder = settings.LOTSHARE_DATA_DIR;
  const running =
    settings.DATABASE_URL ?? (embedded === 'visit' ? await findRunningEmbeddedPostgres(folder) : null);
  const server = running
    ? { url: running, stop: () => Promise.resolve() }
    : await startEmbeddedPostgres(folder);
  try {
    await migrate(server.url);
  } catch (error) {
    await server.stop();
    throw error;
  }
  const database = connectDatabase(server.url, { onError });
  return { database, close: () => database.close().finally(() => server.stop()) };
}
