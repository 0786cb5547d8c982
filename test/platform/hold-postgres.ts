// A process that runs PostgreSQL on a data folder, and prints its address, for a test to kill.
import { startEmbeddedPostgres } from '../../src/platform/database/embedded-postgres.js';

const postgres = await startEmbeddedPostgres(process.argv[2]);
console.log(postgres.url);
process.stdin.resume().once('end', () => void postgres.stop());
