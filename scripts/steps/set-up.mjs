import { installIfNeeded } from './install.mjs';
import { CommandFailure } from './run.mjs';

/**
 * Installs and builds whatever is missing or out of date, or ends the process.
 * @param {keyof typeof import('./build-steps.mjs')} steps
 */
export async function setUp(steps) {
  try {
    await installIfNeeded();
    // Loaded late: they import dependencies.
    const [{ makeSteps }, all] = await Promise.all([import('./step.mjs'), import('./build-steps.mjs')]);
    await makeSteps(all[steps]);
  } catch (error) {
    // The command has printed its reason, and a stack trace would bury it.
    console.error(error instanceof CommandFailure ? error.message : error);
    process.exit(1);
  }
}
