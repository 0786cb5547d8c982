// Fails where the migrations do not lead to the Prisma schema. An argument names another schema file.
import { loadMigrations } from '../../src/platform/database/migration-files.js';
import { missingSql } from './missing-sql.js';

const sql = await missingSql(await loadMigrations(), process.argv[2] ?? 'prisma/schema.prisma');
if (sql === null) console.log('The migrations and the Prisma schema agree.');
else console.error(`The migrations lack this; write it with "npm run migration:draft -- NAME":\n\n${sql}`);
// The engine leaves a timer running.
process.exit(sql === null ? 0 : 1);
