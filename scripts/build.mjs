// Builds what has changed into dist. With --generate, only the generated source files.
import { setUp } from './steps/set-up.mjs';

await setUp(process.argv.includes('--generate') ? 'generateSteps' : 'packageSteps');
