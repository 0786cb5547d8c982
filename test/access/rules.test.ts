import { expect, test } from '@jest/globals';
import { buildSchema, graphql, isObjectType } from 'graphql';
import { unconfinedAdmin } from '../../src/access/caller.js';
import { FIELD_RULES } from '../../src/access/rules/table.js';
import { guardSchema } from '../../src/graphql/server/guard-schema.js';
import { runLotshare } from '../support/server.js';

test('every field of the schema has a rule, and every rule has a field', async () => {
  const schema = buildSchema((await runLotshare(['schema'])).stdout);
  const fields = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`));
  const ruled = Object.entries(FIELD_RULES).flatMap(([type, rules]) =>
    Object.keys(rules).map((field) => `${type}.${field}`),
  );
  expect(ruled.sort()).toEqual(fields.sort());
});

test('a field without a rule is refused, even to an admin', async () => {
  const schema = guardSchema(
    buildSchema('type Query { viewer: Viewer, novel: String } type Viewer { name: String, novel: String }'),
  );
  const { data, errors } = await graphql({
    schema,
    source: '{ novel viewer { name novel } }',
    rootValue: { novel: 'secret', viewer: { name: 'Admin', novel: 'secret' } },
    contextValue: { caller: unconfinedAdmin('Admin') },
  });
  expect(data).toEqual({ novel: null, viewer: { name: 'Admin', novel: null } });
  expect(errors?.map(({ extensions }) => extensions.code)).toEqual(['FORBIDDEN']);
});
