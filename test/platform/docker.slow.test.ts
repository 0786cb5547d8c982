// No image is built here. The files are read, and the Compose layout runs as local processes.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { DockerfileParser } from 'dockerfile-ast';
import { parse } from 'yaml';
import { freePort } from '../../src/platform/database/embedded/server-control.js';
import { parseSettings, SETTING_NAMES } from '../../src/platform/settings.js';
import { createDatabase } from '../support/database.js';
import { borrowRedis, describeWithRedis } from '../support/redis.js';
import { COMMAND, ROOT, scratchFolder } from './helpers.js';
import { eventually } from '../support/eventually.js';
import { ADMIN_KEY, formPair, launch, lotshare, savingsOf, serve, succeed } from './processes.js';

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const manifest = JSON.parse(read('package.json'));
const compose = parse(read('docker-compose.yml'), { merge: true });
const { server, worker } = compose.services;

const instructions = DockerfileParser.parse(read('Dockerfile')).getInstructions();
const lastStage = instructions.slice(instructions.findLastIndex((line) => line.getKeyword() === 'FROM'));
const inImage = (keyword: string) =>
  lastStage
    .filter((line) => line.getKeyword() === keyword)
    .map((line) => line.getArguments().map((word) => word.getValue()));
const imageSettings = Object.fromEntries(
  inImage('ENV')
    .flat()
    .map((pair) => pair.split('=')),
);

test('the image is a second stage that does not run as root', () => {
  expect(lastStage.length).toBeLessThan(instructions.length);
  expect(inImage('USER')).toEqual([['1000:1000']]);
});

test('the image holds the command and every folder of the package', () => {
  const copied = inImage('COPY').flatMap((words) =>
    words.slice(0, -1).map((path) => path.replace('/app/', '')),
  );
  const folders = manifest.files.filter((entry) => !entry.includes('.'));
  expect(copied).toEqual(expect.arrayContaining([...folders, 'node_modules', 'package.json']));
  expect(inImage('RUN').flat()).toContain(`/app/${manifest.bin.lotshare}`);
});

test('the build context is a list of files that exist, with all that the compiler reads', () => {
  const [first, ...rules] = read('.dockerignore').match(/^[^#\n].*/gm)!;
  const admitted = rules.filter((rule) => rule.startsWith('!')).map((rule) => rule.slice(1));
  expect(first).toBe('*');
  expect(admitted.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  expect(admitted).toEqual(expect.arrayContaining(JSON.parse(read('tsconfig.json')).include));
});

test('no secret has a default', () => {
  const secrets = Object.values<any>(compose.services)
    .flatMap(({ environment = {} }) => Object.entries<string>(environment))
    .filter(([name]) => /PASSWORD|KEY/.test(name));
  expect(secrets).toHaveLength(5);
  for (const [, value] of secrets) expect(value).toMatch(/^\$\{\w+:\?[^}]+\}$/);
  expect(new URL(server.environment.DATABASE_URL).password).toBe('');
});

test('each service has a health check, and only the server has a port', () => {
  for (const [name, service] of Object.entries<any>(compose.services)) {
    expect([name, service.healthcheck.test[0], 'ports' in service]).toEqual([name, 'CMD', name === 'server']);
    for (const mount of service.volumes ?? []) expect(compose.volumes).toHaveProperty(mount.split(':')[0]);
  }
});

test.each(['server', 'worker'])("the %s's settings are known and valid", (name) => {
  const environment = {
    ...imageSettings,
    ...compose.services[name].environment,
    LOTSHARE_ADMIN_KEY: ADMIN_KEY,
  };
  expect(Object.keys(environment).filter((key) => !SETTING_NAMES.includes(key))).toEqual([
    'NODE_ENV',
    'PGPASSWORD',
  ]);
  expect(parseSettings(environment).HOST).toBe('0.0.0.0');
});

describeWithRedis('the Compose layout', () => {
  const dataDir = scratchFolder();

  test('the worker computes what the server queues, and each health check follows its process', async () => {
    const [store, redis] = await Promise.all([createDatabase(), borrowRedis()]);
    const local = {
      HOST: '127.0.0.1',
      DATABASE_URL: Object.assign(new URL(store.url), { password: '' }).href,
      PGPASSWORD: new URL(store.url).password,
      REDIS_URL: redis.url,
      LOTSHARE_ADMIN_KEY: ADMIN_KEY,
      LOTSHARE_DATA_DIR: dataDir,
    };
    const checkHealth = ({ healthcheck }, settings) =>
      succeed(launch(healthcheck.test.slice(1), { settings }));
    try {
      const api = await serve([process.execPath, COMMAND, ...server.command], {
        settings: { ...imageSettings, ...server.environment, ...local },
      });
      await checkHealth(server, { PORT: api.port });
      const { consortiumId } = await formPair(api);

      const settings = {
        ...imageSettings,
        ...worker.environment,
        ...local,
        LOTSHARE_WORKER_PORT: String(await freePort()),
      };
      await expect(checkHealth(worker, settings)).rejects.toThrow('ECONNREFUSED');
      const solver = lotshare(worker.command, { settings });
      expect(await savingsOf(api, consortiumId)).toBe(10);
      await eventually(() => checkHealth(worker, settings));

      for (const { child } of [api, solver]) child.kill('SIGTERM');
      await Promise.all([succeed(api), succeed(solver)]);
    } finally {
      await redis.stop();
      await store.drop();
    }
  });
});
