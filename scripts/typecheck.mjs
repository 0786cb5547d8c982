// Checks every TypeScript project, and goes on after one that fails.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './steps/run.mjs';
import { setUp } from './steps/set-up.mjs';

const PROJECTS = ['.', 'src/dashboard', 'test', 'scripts'];

await setUp('generateSteps');
for (const project of PROJECTS.filter((folder) => existsSync(join(root, folder, 'tsconfig.json')))) {
  console.error(`Checking the types in ${project}`);
  const args = ['node_modules/typescript/bin/tsc', '--noEmit', '--project', project];
  if (spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
