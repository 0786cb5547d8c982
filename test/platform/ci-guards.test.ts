// The checks that CI relies on must be able to fail.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, scratchFolder } from './helpers.js';
import { launch } from './processes.js';

const scratch = scratchFolder();

test.each([
  ['', 0],
  ['true', 1],
])('with CI=%j, a run that skips a test says so and ends with %i', async (CI, expectedCode) => {
  writeFileSync(
    join(scratch, 'a.test.js'),
    `test('runs', () => {}); test.skip('needs a browser', () => {});`,
  );
  const config = { rootDir: scratch, transform: {}, reporters: [join(ROOT, 'scripts/skip-reporter.mjs')] };
  const jest = [
    process.execPath,
    join(ROOT, 'node_modules/jest/bin/jest.js'),
    '--config',
    JSON.stringify(config),
  ];

  const { code, stderr } = await launch(jest, { cwd: scratch, settings: { CI } }).ended;
  expect(stderr).toContain('Skipped a.test.js: needs a browser\n1 passed, 0 failed, 1 skipped');
  expect(code).toBe(expectedCode);
});

test('a column that no migration adds fails the migration check', async () => {
  const schema = readFileSync(join(ROOT, 'prisma/schema.prisma'), 'utf8');
  const drifted = join(scratch, 'schema.prisma');
  writeFileSync(drifted, schema.replace('model Firm {', 'model Firm {\n  motto String?'));

  const { code, stderr } = await launch(['npm', 'run', 'migration:check', '--', drifted], { cwd: ROOT })
    .ended;
  expect(stderr).toMatch(/ALTER TABLE "Firm" ADD COLUMN +"motto"/);
  expect(code).toBe(1);
});
