import { readFileSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import * as library from '../../src/model/index.js';

const page = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');
const examples = [...page.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);

/** A statement whose value stands in a comment after it. */
const SHOWN_VALUE = /^(.+);\s\/\/ (['[].*)$/gm;

test.each(examples)('example %# of docs/library.md gives the values that it shows', async (example) => {
  const body = example
    .replace(/^import (.*) from 'lotshare';/, 'const $1 = library;')
    .replace(SHOWN_VALUE, 'expect($1).toEqual($2);');
  expect.assertions(example.match(/\/\/ ['[]/g)!.length);
  await runInThisContext(`async (library, expect) => {${body}}`)(library, expect);
});
