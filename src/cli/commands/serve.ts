import { Command } from 'commander';

const SETTINGS_HELP = `
Settings come from the environment:
  PORT, HOST          where to listen (4000, 127.0.0.1)
  LOTSHARE_DATA_DIR   the embedded database's folder (./.lotshare)
  LOTSHARE_ADMIN_KEY  the admin key (made at the first start where unset)
  DATABASE_URL        an outside PostgreSQL, in place of the embedded one
  REDIS_URL           a Redis for the queue, in place of PostgreSQL
docs/operations.md has the rest.`;

// Each command loads its code when it runs, so that the others, and --help, start quickly.
export function serveCommand(): Command {
  return new Command('serve')
    .description('Run the API, the dashboard and a worker.')
    .option('--no-worker', 'leave the computing to "lotshare worker" processes')
    .addHelpText('after', SETTINGS_HELP)
    .action(async ({ worker }: { worker: boolean }) => {
      const settings = (await import('../../platform/settings.js')).parseSettings();
      await (await import('../runtime/run-server.js')).runServer(settings, { withWorker: worker });
    });
}

export function workerCommand(): Command {
  return new Command('worker')
    .description("Compute for the servers on the same database. It takes the server's settings.")
    .action(async () => {
      const settings = (await import('../../platform/settings.js')).parseSettings();
      await (await import('../runtime/run-worker.js')).runWorker(settings);
    });
}
