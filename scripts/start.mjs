// `lotshare serve`, run in this very process, so that signals and the exit code need no forwarding.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMMAND, root } from './steps/run.mjs';
import { setUp } from './steps/set-up.mjs';

await setUp('buildSteps');
const command = join(root, COMMAND);
process.argv.splice(1, 1, command, 'serve');
await import(pathToFileURL(command).href);
