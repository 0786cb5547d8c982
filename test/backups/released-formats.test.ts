// Backups that earlier releases wrote, from scripts/backup-fixture.mjs. A failure here is never mended in a fixture.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { COMMAND, ROOT, scratchFolder } from '../platform/helpers.js';
import { lotshare, savingsOf, serve, succeed } from '../platform/processes.js';
import { createDatabase } from '../support/database.js';

const dataDir = scratchFolder();

test.each(['format-1'])(
  '%s restores: its key gets the same answers, and its queued work is done',
  async (name) => {
    const fixture = join(ROOT, 'test/backups/fixtures', name);
    const { viewerKey, queuedConsortiumId, answered } = JSON.parse(readFileSync(`${fixture}.json`, 'utf8'));
    const store = await createDatabase();
    const settings = { DATABASE_URL: store.url, LOTSHARE_DATA_DIR: dataDir };

    await succeed(lotshare(['restore', `${fixture}.backup`], { settings }));
    const server = await serve([process.execPath, COMMAND, 'serve'], { settings });
    expect(answered).toHaveLength(2);
    for (const { query, variables, answer } of answered) {
      expect(await server.ask(query, variables, viewerKey)).toEqual(answer);
    }
    expect(await savingsOf(server, queuedConsortiumId)).toBeGreaterThan(0);

    await server.pressCtrlC();
    await store.drop();
  },
);
