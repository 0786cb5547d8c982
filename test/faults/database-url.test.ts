import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { pipeline, type Duplex } from 'node:stream';
import { TLSSocket } from 'node:tls';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { scratchFolder } from '../platform/helpers.js';
import { PlannedGroup } from '../recomputation/planner.js';
import { createDatabase, type TestDatabase } from '../support/database.js';
import { runLotshare, startServer } from '../support/server.js';

const folder = scratchFolder();
const [keyFile, certificateFile] = ['server.key', 'server.crt'].map((name) => join(folder, name));
let database: TestDatabase;
let target: URL;
let withTls: Server;
let onSocket: Server;

function forward(client: Duplex) {
  pipeline(client, connect(Number(target.port), target.hostname), client, () => undefined);
}

/** Answers PostgreSQL's request for TLS, as the proxy in front of a hosted database does. */
function acceptTls(client: Socket) {
  const credentials = { key: readFileSync(keyFile), cert: readFileSync(certificateFile) };
  client.on('error', () => undefined);
  client.once('data', () => {
    client.write('S');
    forward(new TLSSocket(client, { isServer: true, ...credentials }));
  });
}

beforeAll(async () => {
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost'.split(' ');
  execFileSync('openssl', [...request, '-keyout', keyFile, '-out', certificateFile], { stdio: 'ignore' });
  database = await createDatabase();
  target = new URL(database.url);
  withTls = createServer(acceptTls).listen(0, '127.0.0.1');
  onSocket = createServer(forward).listen(join(folder, '.s.PGSQL.5432'));
  await Promise.all([once(withTls, 'listening'), once(onSocket, 'listening')]);
});
afterAll(async () => {
  withTls.close();
  onSocket.close();
  await database.drop();
});

function tlsUrl(search: string) {
  const host = `localhost:${(withTls.address() as AddressInfo).port}`;
  return Object.assign(new URL(target), { host, search }).href;
}
const listKeys = (url: string) => runLotshare(['keys', 'list'], { DATABASE_URL: url });

test.each(['require', 'verify-full'])(
  'sslmode=%s refuses a self-signed certificate, in one line with the remedy',
  async (mode) => {
    const { code, stderr } = await listKeys(tlsUrl(`sslmode=${mode}`));
    expect(code).toBe(1);
    expect(stderr).toMatch(/^lotshare: .*self.signed certificate.*sslrootcert=FILE.*sslmode=no-verify.*\n$/);
  },
);

test.each([
  'sslmode=verify-full&sslrootcert=FILE',
  'sslmode=verify-ca&sslrootcert=FILE&uselibpqcompat=true',
  'sslmode=require&uselibpqcompat=true',
  'sslmode=no-verify',
])('%s connects', async (form) => {
  expect(await listKeys(tlsUrl(form.replace('FILE', certificateFile)))).toMatchObject({
    code: 0,
    stderr: '',
  });
});

test('a URL may name the folder of a socket in place of a host', async () => {
  const { username, password, pathname } = target;
  const server = await startServer({
    DATABASE_URL: `postgresql://${username}:${password}@${pathname}?host=${folder}`,
  });
  try {
    await (await PlannedGroup.form(server.admin)).expectCurrent();
  } finally {
    await server.stop();
  }
});
