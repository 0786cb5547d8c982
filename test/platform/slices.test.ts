import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { buildSchema, graphql } from 'graphql';
import { AnswerBudget } from '../../src/graphql/limits/answer-budget.js';
import { meterSchema } from '../../src/graphql/limits/meter-schema.js';
import { toJsonChunks } from '../../src/platform/json-chunks.js';
import { parseSettings } from '../../src/platform/settings.js';

test('JSON in chunks is the text that JSON.stringify gives', async () => {
  const rows = fc.sample(fc.jsonValue({ maxDepth: 3, stringUnit: 'grapheme' }), { seed: 1, numRuns: 300 });
  const list = Array.from({ length: 30_000 }, (_, index) => rows[index % rows.length]);
  const value = { absent: undefined, 'a"b': [[], list, undefined, { list, at: new Date(0) }] };
  const chunks = await toJsonChunks(value);
  expect(chunks.length).toBeGreaterThan(2);
  expect(Buffer.concat(chunks).toString() === JSON.stringify(value)).toBe(true);
});

test.each([
  ['one long list', 1, 60_000],
  ['many short lists that load at once', 600, 100],
])('an answer of %s is spread over turns of the event loop', async (_, groupCount, rowCount) => {
  const schema = meterSchema(
    buildSchema('type Query { groups: [Group!]! } type Group { rows: [Row!]! } type Row { number: Int! }'),
  );
  const byTurn = [0];
  let ticker = setImmediate(function tick() {
    byTurn.push(0);
    ticker = setImmediate(tick);
  });
  const row = (_, number: number) => ({ number: () => (byTurn[byTurn.length - 1]++, number) });
  const group = { rows: () => Promise.resolve(Array.from({ length: rowCount }, row)) };
  const result = await graphql({
    schema,
    source: '{ groups { rows { number } } }',
    rootValue: { groups: Array(groupCount).fill(group) },
    contextValue: { budget: new AnswerBudget(parseSettings({}), () => Promise.resolve()) },
  });
  clearImmediate(ticker);

  const rows = Array.from({ length: rowCount }, (_, number) => ({ number }));
  expect(
    JSON.stringify(result) === JSON.stringify({ data: { groups: Array(groupCount).fill({ rows }) } }),
  ).toBe(true);
  expect(Math.max(...byTurn)).toBeLessThan(5_000);
});
