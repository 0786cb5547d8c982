import { Command } from 'commander';
import { attempt } from '../../backups/attempt.js';

export function restoreCommand(): Command {
  return new Command('restore')
    .description('Load a backup into the database: all of it, or nothing.')
    .argument('<file>', 'a file from "lotshare backup", or - for standard input')
    .option('--replace', 'delete what the database holds, API keys included')
    .action(async (file: string, { replace }: { replace?: boolean }) => {
      const { restore } = await import('../runtime/run-restore.js');
      await attempt(`restore ${file}`, (signal) => restore(file, { replace, signal }));
    });
}
