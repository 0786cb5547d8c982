import { mkdir, writeFile } from 'node:fs/promises';
import { program } from 'commander';
import { readMigrations, type Migration } from '../../src/platform/database/migration-files.js';
import { missingSql } from './missing-sql.js';

const SCHEMA_FILE = 'prisma/schema.prisma';
/** What follows this line in the initial migration survives its rewriting. */
const ADDITIONS = '-- Beyond the Prisma schema';

async function draftNext(migrations: Migration[], name: string): Promise<void> {
  const sql = await missingSql(migrations, SCHEMA_FILE);
  const timestamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  if (sql === null) console.log('The migrations already lead to the Prisma schema.');
  else await save(`${timestamp}_${name}`, sql);
}

async function rewriteInitial([initial, ...later]: Migration[]): Promise<void> {
  if (later.length > 0) program.error('Later migrations build on the initial one.');
  const additions = initial.script.indexOf(ADDITIONS);
  const sql = (await missingSql([], SCHEMA_FILE)) ?? '';
  await save(initial.name, `${sql.trim()}\n\n${additions < 0 ? '' : initial.script.slice(additions)}`);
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
  .option('--rewrite-initial', 'rewrite the initial migration, which databases that have it will then refuse')
  .action(async (name: string | undefined, { rewriteInitial: isRewrite }: { rewriteInitial?: true }) => {
    if (isRewrite) await rewriteInitial(await readMigrations());
    else if (name && /^\w+$/.test(name)) await draftNext(await readMigrations(), name);
    else program.error('Name the migration with letters, digits and underscores.');
  })
  .parseAsync();
// The engine leaves a timer running.
process.exit();
