import { connectDatabase, type Database } from '../../platform/database/database.js';
import {
  findRunningEmbeddedPostgres,
  startEmbeddedPostgres,
} from '../../platform/database/embedded-postgres.js';
import { migrate } from '../../platform/database/migrate.js';
import { requestedSchema } from '../../platform/database/session.js';
import type { Settings } from '../../platform/settings.js';
import { StartupError } from '../../platform/startup-error.js';

export interface OpenDatabase {
  readonly database: Database;
  readonly close: () => Promise<void>;
}

interface Options {
  /**
   * What to do about the embedded database: `own` starts it and refuses a folder in use, `join` needs it
   * running, and `visit` starts it for the occasion unless it is.
   */
  readonly embedded?: 'own' | 'join' | 'visit';
  readonly poolSize?: number;
  readonly onError?: (error: Error) => void;
  readonly warn?: (message: string) => void;
}

/** The migrated database that the settings name. */
export async function openDatabase(settings: Settings, options: Options = {}): Promise<OpenDatabase> {
  const {
    embedded = 'visit',
    poolSize = settings.LOTSHARE_DATABASE_CONNECTIONS,
    onError,
    warn = printWarning,
  } = options;
  const folder = settings.LOTSHARE_DATA_DIR;
  const running =
    settings.DATABASE_URL ?? (embedded === 'own' ? null : await findRunningEmbeddedPostgres(folder));
  if (!running && embedded === 'join') {
    throw new StartupError(
      `No database runs in ${folder}. Start "lotshare serve" there first, or set DATABASE_URL.`,
    );
  }
  const server = running
    ? { url: running, stop: () => Promise.resolve() }
    : await startEmbeddedPostgres(folder);
  const schema = await migrate(server.url).catch(async (error: unknown) => {
    await server.stop();
    throw error;
  });
  const requested = requestedSchema(server.url);
  if (schema !== requested) {
    warn(
      `DATABASE_URL names the schema "${requested}", but Lotshare's tables already stand in "${schema}", so those are used. Remove ?schema= to end this warning.`,
    );
  }
  const database = connectDatabase(server.url, { schema, size: poolSize, onError });
  return { database, close: () => database.close().finally(() => server.stop()) };
}

function printWarning(message: string): void {
  process.stderr.write(`lotshare: ${message}\n`);
}
