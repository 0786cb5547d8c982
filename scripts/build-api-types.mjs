// Writes schema.graphql as a TypeScript type, from which gql.tada infers the type of each dashboard query.
import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { publishFile } from './steps/files.mjs';
import { root } from './steps/run.mjs';

const schema = buildSchema(readFileSync(join(root, 'schema.graphql'), 'utf8'));
const introspection = JSON.stringify(introspectionFromSchema(schema, { descriptions: false }));

publishFile(
  'src/dashboard/generated/schema.ts',
  Buffer.from(`// Written by scripts/build-api-types.mjs.\nexport type Introspection = ${introspection};\n`),
);
