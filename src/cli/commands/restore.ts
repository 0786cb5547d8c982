import { createReadStream } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { Command } from 'commander';
import { attempt } from '../../backups/attempt.js';
import { describeContents } from '../../backups/describe-contents.js';
import { readBackup } from '../../backups/read-backup.js';
import { restoreBackup, type RestoreOptions } from '../../backups/restore-backup.js';
import { readSettings } from '../../platform/settings.js';
import { openDatabase } from '../open-database.js';

export function restoreCommand(): Command {
  return new Command('restore')
    .description('Load a backup into the database: all of it, or nothing.')
    .argument('<file>', 'a file from "lotshare backup", or - for standard input')
    .option('--replace', 'delete what the database holds, API keys included')
    .action((file: string, { replace }: RestoreOptions) =>
      attempt(`restore ${file}`, (signal) => restore(file, { replace, signal })),
    );
}

async function restore(file: string, options: RestoreOptions & { signal: AbortSignal }): Promise<void> {
  const settings = readSettings();
  const input = addAbortSignal(options.signal, file === '-' ? process.stdin : createReadStream(file));
  try {
    // First, so that a wrong file creates no database.
    const backup = await readBackup(input);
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
