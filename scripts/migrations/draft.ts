import { mkdir, writeFile } from 'node:fs/promises';
import { program } from 'commander';
import { loadMigrations, type Migration } from '../../src/platform/database/migration-files.js';
import { missingSql } from './missing-sql.js';

const SCHEMA_FILE = 'prisma/schema.prisma';

async function draftNext(migrations: Migration[], name: string): Promise<void> {
  const sql = await missingSql(migrations, SCHEMA_FILE);
  const timestamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  if (sql === null) console.log('The migrations already lead to the Prisma schema.');
  else await save(`${timestamp}_${name}`, sql);
}

async function save(name: string, sql: string): Promise<void> {
  const folder = `prisma/migrations/${name}`;
  await mkdir(folder, { recursive: true });
  await writeFile(`${folder}/migration.sql`, `${sql.trim()}\n`);
  console.log(`Wrote ${folder}/migration.sql. Read it before you commit it.`);
}

await program
  .name('npm run migration:draft --')
  .description('Writes the migration that takes the existing ones to the Prisma schema.')
  .argument('[name]', 'what it does, such as add_firm_notes')
  .action(async (name: string | undefined) => {
    if (name && /^\w+$/.test(name)) await draftNext(await loadMigrations(), name);
    else program.error('Name the migration with letters, digits and underscores.');
  })
  .parseAsync();
// The engine leaves a timer running.
process.exit();
