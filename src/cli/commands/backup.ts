import { Command } from 'commander';
import { attempt } from '../../backups/attempt.js';

export function backupCommand(): Command {
  return new Command('backup')
    .description('Save everything that users entered, and the results, while servers keep running.')
    .argument('<file>', 'the file to write, or - for standard output')
    .action(async (file: string) => {
      const { backUp } = await import('../runtime/run-backup.js');
      await attempt(`back up to ${file}`, (signal) => backUp(file, signal));
    });
}
