import { spawnSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import { ROOT } from '../platform/helpers.js';

test('ending a thread while it compresses leaves the process alive', () => {
  expect(
    spawnSync(process.execPath, ['test/faults/compress-for-ever.mjs'], { cwd: ROOT, encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stdout: 'AbortError\n'.repeat(3), stderr: '' });
});
