// A program written against a release finds all that it names. Routes are tried in stored-data.slow.test.ts.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { ROOT } from '../platform/helpers.js';
import { answerDifferences, lostNames, schemaBreaks } from './support/differences.js';
import { loadReleases, publicNames } from './support/release.js';

const releases = loadReleases();

describe.each(releases)('release $version', ({ schema, names }) => {
  // `npm run schema:check` holds this file to the served schema.
  test('the schema has no breaking change', () => {
    expect(schemaBreaks(schema, readFileSync(join(ROOT, 'schema.graphql'), 'utf8'))).toEqual([]);
  });

  test('no export, command, flag or setting is lost, and no migration is edited', async () => {
    expect(lostNames(names, await publicNames(ROOT))).toEqual([]);
  });
});

describe('the checks can fail', () => {
  const { schema, names } = releases[0];

  test.each([
    ['a removed field', '  isStale: Boolean!', '', 1],
    ['a result that may now be null', '  isStale: Boolean!', '  isStale: Boolean', 1],
    ['a new required input', 'input FirmInput {', 'input FirmInput { motto: String!', 1],
    [
      'an input that becomes optional, which is none',
      /(input FirmInput \{[^]*?demand: \[Decimal!\])!/,
      '$1',
      0,
    ],
  ])('on the schema: %s', (_, from, to, count) => {
    const changed = schema.replace(from, to);
    expect(changed).not.toBe(schema);
    expect(schemaBreaks(schema, changed)).toHaveLength(count);
  });

  test.each([
    'export analyse',
    'type Analysis checkShares',
    "type Verdict 'STABLE'",
    'command lotshare keys revoke',
    'flag lotshare solve --depth fast',
    'setting LOTSHARE_THREADS',
    'migration 20261221000000_initial',
  ])('on the name: %s', (lost) => {
    const today = names.filter((name) => !name.startsWith(lost));
    expect(lostNames(names, today)).toEqual([expect.stringContaining(lost)]);
  });

  const tau = { method: 'TAU', amount: '1.5', explanation: 'Stable.' };
  test.each([
    ['another amount', [{ ...tau, amount: '1.50' }], 1],
    ['a lost field', [{ ...tau, amount: undefined }], 1],
    ['lost words', [{ ...tau, explanation: null }], 1],
    ['a lost method', [{ ...tau, method: 'NEW' }], 1],
    ['a repeated method', [tau, tau], 1],
    [
      'a new method, field or wording, which is none',
      [{ method: 'NEW' }, { ...tau, more: 1, explanation: 'Holds.' }],
      0,
    ],
  ])('on an answer: %s', (_, today, count) => {
    expect(answerDifferences({ list: [tau] }, { list: today }, ['TAU'])).toHaveLength(count);
  });
});
