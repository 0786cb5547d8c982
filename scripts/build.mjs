// Builds what has changed into dist. With --generate, only the generated source files.
import { buildSteps, generateSteps } from './steps/build-steps.mjs';
import { makeSteps } from './steps/step.mjs';

await makeSteps(process.argv.includes('--generate') ? generateSteps : buildSteps);
