// Writes the served GraphQL schema to schema.graphql. With --check, fails where that file differs.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, root } from './steps/run.mjs';
import { setUp } from './steps/set-up.mjs';

await setUp('serverSteps');
const file = join(root, 'schema.graphql');
const served = execFileSync(process.execPath, [join(root, COMMAND), 'schema'], { encoding: 'utf8' });

if (!process.argv.includes('--check')) {
  writeFileSync(file, served);
} else if (existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === served) {
  console.log('schema.graphql is up to date.');
} else {
  console.error('schema.graphql is out of date: run "npm run schema".');
  process.exitCode = 1;
}
