import { readFile } from 'node:fs/promises';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import type * as Engine from '@prisma/schema-engine-wasm';
import pg from 'pg';

/** Types of PostgreSQL's catalogue that the adapter refuses, and the plain types to read them as. */
const CATALOGUE_TYPES: Record<number, number> = { 18: 25, 1003: 1009 };

/** The SQL that takes the database to the Prisma schema, or null where the two agree. */
export async function schemaDiff(url: string, schema: string): Promise<string | null> {
  const pool = catalogueReadingPool(url);
  try {
    const { SchemaEngine } = await loadEngine();
    const engine = await SchemaEngine.new(
      { datamodels: [['schema.prisma', schema]] },
      () => undefined,
      bindMigrationAwareSqlAdapterFactory(new CatalogueAdapter(pool, { schema: 'public' })),
    );
    const files = [{ path: 'schema.prisma', content: schema }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? null : stdout;
  } finally {
    await pool.end();
  }
}

/** Prisma's own CLI would download a native engine. This one comes from the registry, built for bundlers. */
async function loadEngine(): Promise<typeof Engine> {
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  const glueUrl = import.meta.resolve('@prisma/schema-engine-wasm/schema_engine_bg');
  const glue = (await import(glueUrl)) as typeof Engine & { __wbg_set_wasm(exports: unknown): void };
  const bytes = await readFile(new URL('schema_engine_bg.wasm', glueUrl));
  const { instance } = await WebAssembly.instantiate(bytes, { './schema_engine_bg.js': glue });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return glue;
}

function catalogueReadingPool(url: string): pg.Pool {
  const pool = new pg.Pool({ connectionString: url });
  const query = pool.query.bind(pool);
  return Object.assign(pool, {
    async query(config: pg.QueryConfig) {
      const result = await query(config);
      for (const field of result.fields)
        field.dataTypeID = CATALOGUE_TYPES[field.dataTypeID] ?? field.dataTypeID;
      return result;
    },
  });
}

/** The engine wants a constraint's type as one character, a type that the adapter never reports. */
class CatalogueAdapter extends PrismaPg {
  override async connect(): ReturnType<PrismaPg['connect']> {
    const adapter = await super.connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      if (query.sql.includes('contype AS constraint_type')) {
        result.columnTypes[result.columnNames.indexOf('constraint_type')] = ColumnTypeEnum.Character;
      }
      return result;
    };
    return adapter;
  }
}
