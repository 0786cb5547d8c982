// Bundles the dashboard, with its libraries, into dist/dashboard.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { publishFolder } from './steps/files.mjs';
import { root } from './steps/run.mjs';
import { CACHE } from './steps/step.mjs';

const draft = `${CACHE}/dashboard`;
rmSync(join(root, draft), { recursive: true, force: true });

await build({
  absWorkingDir: root,
  entryPoints: { dashboard: 'src/dashboard/main.tsx' },
  outdir: `${draft}/assets`,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
});
cpSync(join(root, 'src/dashboard/index.html'), join(root, draft, 'index.html'));
publishFolder(draft, 'dist/dashboard');
