import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { findRunningEmbeddedPostgres } from '../../src/platform/database/embedded-postgres.js';
import { freePort } from '../../src/platform/database/embedded/server-control.js';
import { COMMAND, ROOT, scratchFolder } from '../platform/helpers.js';
import { eventually } from '../support/eventually.js';
import { formPair, lotshare, savingsOf, serve, succeed, type Server } from '../platform/processes.js';
import { createDatabase } from '../support/database.js';

const SERVE = [process.execPath, COMMAND, 'serve'];
const FIXTURE = join(ROOT, 'test/releases/fixtures/0.1.0/lotshare.backup');
const scratch = scratchFolder();
const embedded = (name: string) => ({ LOTSHARE_DATA_DIR: join(scratch, name) });

const EVERYTHING = `{ scenarios { nodes {
  id name revision periods { id label } firms { id name periods { demand setupCost backlogCost } }
  consortia { id name isStale analysis { id totalCost allocations { method shares { amount } }
    coalitions(first: 5) { nodes { cost } } } }
} } }`;

async function createKey({ ask }: Server): Promise<string> {
  const { createApiKey } = await ask(
    'mutation { createApiKey(input: { name: "Board", role: VIEWER }) { secret } }',
  );
  return createApiKey.secret;
}

async function refusalOf(args: string[], settings: Record<string, string>) {
  const { code, stderr } = await lotshare(args, { settings }).ended;
  expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.any(String)]]);
  return stderr;
}

test('from a running embedded server to an outside database, and on to a stopped embedded one', async () => {
  const file = join(scratch, 'lotshare.backup');
  const first = await serve(SERVE, { settings: embedded('first') });
  await savingsOf(first, (await formPair(first)).consortiumId);
  const key = await createKey(first);
  const answer = await eventually(async () => {
    const data = await first.ask(EVERYTHING);
    expect(JSON.stringify(data)).not.toContain('"analysis":null');
    return data;
  });

  expect(await succeed(lotshare(['backup', file], { settings: embedded('first') }))).toContain('2 scenarios');
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await refusalOf(['restore', file], embedded('first'))).toContain('--replace');

  // Under the running server, a restore takes back a scenario and a key that came after the backup.
  await formPair(first);
  const laterKey = await createKey(first);
  await first.ask(EVERYTHING, {}, laterKey);
  await succeed(lotshare(['restore', file, '--replace'], { settings: embedded('first') }));
  expect(await first.ask(EVERYTHING)).toEqual(answer);
  await eventually(
    () => expect(first.ask(EVERYTHING, {}, laterKey)).rejects.toThrow('UNAUTHENTICATED'),
    5_000,
  );
  await first.pressCtrlC();

  const store = await createDatabase();
  const outside = { ...embedded('outside'), DATABASE_URL: store.url };
  await succeed(lotshare(['restore', file], { settings: outside }));
  const { stdout } = await lotshare(['backup', '-'], { settings: outside }).ended;
  await store.drop();

  await succeed(lotshare(['restore', '-'], { settings: embedded('second'), input: stdout }));
  await succeed(lotshare(['backup', file], { settings: embedded('second') }));
  expect(await findRunningEmbeddedPostgres(join(scratch, 'second'))).toBeNull();
  const second = await serve(SERVE, { settings: embedded('second') });
  expect(await second.ask(EVERYTHING, {}, key)).toEqual(answer);
}, 240_000);

test('a backup that cannot be made gets a reason, and costs no file', async () => {
  const [notes, earlier] = [join(scratch, 'notes.csv'), join(scratch, 'earlier.backup')];
  writeFileSync(notes, 'firm,demand\n');
  writeFileSync(earlier, readFileSync(FIXTURE));
  const before = readdirSync(scratch);
  const unreachable = { DATABASE_URL: `postgresql://lotshare@127.0.0.1:${await freePort()}/lotshare` };

  expect(await refusalOf(['backup', earlier], embedded('mistyped'))).toContain('There is no database');
  expect(await refusalOf(['backup', earlier], unreachable)).toContain('Cannot connect');
  expect(await refusalOf(['backup', notes], unreachable)).toContain('choose another name');
  expect(await refusalOf(['backup', join(scratch, 'absent/file')], unreachable)).toContain('no such file');

  expect(readdirSync(scratch)).toEqual(before);
  expect(readFileSync(earlier).equals(readFileSync(FIXTURE))).toBe(true);
  expect(readFileSync(notes, 'utf8')).toBe('firm,demand\n');
});

test('a wrong file gets a reason, and creates no database', async () => {
  expect(await refusalOf(['restore', join(scratch, 'absent')], embedded('unborn'))).toContain('no such file');
  expect(await refusalOf(['restore', COMMAND], embedded('unborn'))).toContain('not a Lotshare backup');
  expect(existsSync(join(scratch, 'unborn'))).toBe(false);
});
