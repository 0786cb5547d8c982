import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { describeContents } from '../../backups/describe-contents.js';
import { openBackup } from '../../backups/open-backup.js';
import { restoreBackup, type RestoreOptions } from '../../backups/restore-backup.js';
import { parseSettings } from '../../platform/settings.js';
import { openDatabase } from './open-database.js';

export async function restore(
  file: string,
  options: RestoreOptions & { signal: AbortSignal },
): Promise<void> {
  const settings = parseSettings();
  const input = addAbortSignal(options.signal, file === '-' ? process.stdin : createReadStream(file));
  try {
    // First, so that a wrong file creates no database.
    const backup = await openBackup(input);
    const opened = await openDatabase(settings);
    try {
      const counts = await restoreBackup(opened.database, backup, options);
      console.log(`Restored ${describeContents(counts)}, as of ${backup.header.createdAt}.`);
    } finally {
      await opened.close();
    }
  } finally {
    input.destroy();
  }
}
