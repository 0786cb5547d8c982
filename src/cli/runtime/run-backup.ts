import type { Writable } from 'node:stream';
import { BackupError } from '../../backups/backup-error.js';
import { intoBackupFile } from '../../backups/backup-file.js';
import { describeContents } from '../../backups/describe-contents.js';
import type { RowCounts } from '../../backups/format.js';
import { writeBackup } from '../../backups/write-backup.js';
import { hasEmbeddedPostgres } from '../../platform/database/embedded-postgres.js';
import { parseSettings } from '../../platform/settings.js';
import { openDatabase } from './open-database.js';

export async function backUp(file: string, signal: AbortSignal): Promise<void> {
  const settings = parseSettings();
  // Opening it would create an empty one, whose backup might replace a good one.
  if (!settings.DATABASE_URL && !hasEmbeddedPostgres(settings.LOTSHARE_DATA_DIR)) {
    throw new BackupError(
      `There is no database in ${settings.LOTSHARE_DATA_DIR}: set LOTSHARE_DATA_DIR or DATABASE_URL as for the server.`,
    );
  }

  async function write(output: Writable): Promise<RowCounts> {
    const opened = await openDatabase(settings);
    try {
      return await writeBackup(opened.database, output, signal);
    } finally {
      await opened.close();
    }
  }

  if (file !== '-') {
    console.log(`Saved ${describeContents(await intoBackupFile(file, write))} to ${file}.`);
  } else if (process.stdout.isTTY) {
    throw new BackupError('A backup is binary: send standard output to a file or a pipe.');
  } else {
    console.error(`Saved ${describeContents(await write(process.stdout))}.`);
  }
}
