// Bundles the dashboard, with its libraries, into dist/dashboard.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { publishFolder } from './steps/files.mjs';
import { root } from './steps/run.mjs';
import { CACHE } from './steps/step.mjs';

const draft = `${CACHE}/dashboard`;
rmSync(join(root, draft), { recursive: true, force: true });

const { metafile } = await build({
  metafile: true,
  legalComments: 'none',
  banner: { js: '/*! The licences of the bundled libraries are in licences.txt. */' },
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
writeFileSync(join(root, draft, 'assets/licences.txt'), licencesOf(Object.keys(metafile.inputs)));
publishFolder(draft, 'dist/dashboard');

/** @param {string[]} files */
function licencesOf(files) {
  const packages = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...packages].sort().map((folder) => {
    const read = (/** @type {string} */ name) => readFileSync(join(root, folder, name), 'utf8');
    const { name, license } = JSON.parse(read('package.json'));
    const texts = readdirSync(join(root, folder)).filter((file) => /^(un)?licen[cs]e/i.test(file));
    return [`== ${name} (${license})`, ...texts.map(read)].join('\n\n');
  });
  return notices.join('\n\n');
}
