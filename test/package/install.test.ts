import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, jest, test } from '@jest/globals';
import * as library from '../../src/model/index.js';
import { findRunningEmbeddedPostgres } from '../../src/platform/database/embedded-postgres.js';
import { ROOT, scratchFolder } from '../platform/helpers.js';
import { eventually } from '../support/eventually.js';
import { launch, serve, succeed, type Server } from '../platform/processes.js';

// These tests install from the registry.
jest.setTimeout(600_000);

const scratch = scratchFolder();
const clone = join(scratch, 'a clone');
const cache = join(scratch, 'cache');
// A tool that downloads for itself would keep what it got in this empty cache.
const settings = { XDG_CACHE_HOME: cache, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

const run = (cwd: string, ...command: string[]) => succeed(launch(command, { cwd, settings }));

/** A repository of the work tree as it is now, without what Git ignores. */
beforeAll(async () => {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  }
  mkdirSync(cache);
  const identity = ['user.name=test', 'user.email=test@localhost', 'commit.gpgsign=false'];
  await run(clone, 'git', 'init', '--quiet');
  await run(clone, 'git', 'add', '.');
  await run(
    clone,
    'git',
    ...identity.flatMap((setting) => ['-c', setting]),
    'commit',
    '--quiet',
    '-m',
    'Snapshot',
  );
});

async function expectWorkingServer({ ask, address }: Server) {
  await eventually(async () => {
    const { scenarios } = await ask('{ scenarios { nodes { consortia { analysis { savings } } } } }');
    expect(Number(scenarios.nodes[0].consortia[0].analysis.savings)).toBeGreaterThan(0);
  });
  for (const page of [`${address}/`, `${address}/playground/`]) {
    const response = await fetch(page);
    const scripts = [...(await response.text()).matchAll(/<script[^>]* src="([^"]+)"/g)];
    expect(scripts).not.toEqual([]);
    for (const [, path] of scripts) {
      const script = await fetch(new URL(path, response.url));
      await script.arrayBuffer();
      expect([path, script.headers.get('content-type')]).toEqual([
        path,
        expect.stringContaining('javascript'),
      ]);
    }
  }
}

async function projectWith(name: string, spec: string) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(project, 'npm', 'install', spec);
  return project;
}

async function expectCommandServes(project: string) {
  const server = await serve(['npx', '--no', 'lotshare', 'serve'], { cwd: project, settings });
  await expectWorkingServer(server);
  await server.pressCtrlC();
  expect(await findRunningEmbeddedPostgres(join(project, '.lotshare'))).toBeNull();
}

test('npm start sets a fresh clone up once, passes on arguments and stops on a signal', async () => {
  const first = await serve(['npm', 'start'], { cwd: clone, settings });
  await expectWorkingServer(first);
  expect(first.printed()).toMatch(/Installing[^]*Building/);
  expect(first.printed()).not.toContain('EBADENGINE');
  first.child.kill('SIGTERM');
  expect((await first.ended).code).toBe(0);
  expect(await findRunningEmbeddedPostgres(join(clone, '.lotshare'))).toBeNull();

  const second = await serve(['npm', 'start'], { cwd: clone, settings });
  expect(second.printed()).not.toMatch(/Installing|Building/);
  await second.pressCtrlC();
  expect(await findRunningEmbeddedPostgres(join(clone, '.lotshare'))).toBeNull();

  expect(await run(clone, 'npm', 'start', '--', '--help')).toContain('--no-worker');
  expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
  expect(readdirSync(cache)).toEqual([]);
});

test('the packed package serves, and is a typed library', async () => {
  const [{ filename, files }] = JSON.parse(
    await run(clone, 'npm', 'pack', '--json', '--pack-destination', scratch),
  );
  expect([...new Set(files.map(({ path }) => path.split('/')[0]))].sort()).toEqual(
    ['LICENSE', 'README.md', 'dist', 'examples', 'package.json', 'prisma', 'schema.graphql'].sort(),
  );
  const project = await projectWith('from-pack', join(scratch, filename));
  await expectCommandServes(project);

  const names = Object.keys(library);
  writeFileSync(
    join(project, 'use.ts'),
    `import { ${names.join(', ')} } from 'lotshare';
     console.log([${names.join(', ')}].length);
     // @ts-expect-error Were the export untyped, this would compile.
     const wrong: symbol = ${names[0]};`,
  );
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await run(project, process.execPath, tsc, '--strict', '--module', 'nodenext', 'use.ts');
  expect(await run(project, process.execPath, 'use.js')).toBe(`${names.length}\n`);
});

test('installed from a Git URL, it builds itself and serves', async () => {
  const repository = join(scratch, 'lotshare.git');
  await run(scratch, 'git', 'clone', '--quiet', '--bare', clone, repository);
  await expectCommandServes(await projectWith('from-git', `git+${pathToFileURL(repository).href}`));
});
