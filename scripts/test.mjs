// Jest, after a build, since some tests run the built command. It runs the quick tests, or with --all every test,
// or with --all --skip-quick the rest. A named path runs whatever its group. Other arguments go to Jest.
import { setUp } from './steps/set-up.mjs';

const SLOW = String.raw`/test/(faults|browser|package)/|\.slow\.test\.ts$`;
const GROUP_FLAGS = ['--all', '--skip-quick'];

await setUp('buildSteps');
// Loaded late: a fresh clone has no Jest until it is set up.
const { buildArgv, run } = await import('jest');

const given = process.argv.slice(2);
const args = given.filter((arg) => !GROUP_FLAGS.includes(arg));
const { _: paths, testPathPatterns } = await buildArgv(args);
const ignore = (/** @type {string} */ pattern) => args.push(`--testPathIgnorePatterns=${pattern}`);

if (given.includes('--skip-quick')) ignore(`^(?!.*(${SLOW}))`);
else if (!given.includes('--all') && paths.length === 0 && !testPathPatterns) ignore(SLOW);

// Jest's own command sets this, and `run` does not.
process.env.NODE_ENV ??= 'test';
await run(args);
