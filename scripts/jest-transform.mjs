// Strips the types from what Jest loads, as the build does. `npm run typecheck` checks them.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { transform, transformSync, version } from 'esbuild';

const tsconfigRaw = readFileSync(new URL('../tsconfig.json', import.meta.url), 'utf8');
const recipe = [version, tsconfigRaw, readFileSync(new URL(import.meta.url), 'utf8')];

/** @type {(sourcefile: string, jest: { supportsStaticESM: boolean }) => import('esbuild').TransformOptions} */
const optionsFor = (sourcefile, { supportsStaticESM }) => ({
  sourcefile,
  tsconfigRaw,
  loader: 'ts',
  platform: 'node',
  target: 'node20',
  format: supportsStaticESM ? undefined : 'cjs',
  sourcemap: true,
});

/** @type {import('@jest/transform').SyncTransformer} */
export default {
  process: (source, file, jest) => transformSync(source, optionsFor(file, jest)),
  processAsync: (source, file, jest) => transform(source, optionsFor(file, jest)),
  getCacheKey: (source, file, { supportsStaticESM, instrument }) =>
    createHash('sha256')
      .update(JSON.stringify([recipe, source, file, supportsStaticESM, instrument]))
      .digest('hex'),
};
