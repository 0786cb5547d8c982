// npm runs this before it packs, after it installs, and for a dependency on a Git URL.
import { isInstalled } from './steps/install.mjs';
import { setUp } from './steps/set-up.mjs';

const isAfterInstall = ['ci', 'install'].includes(process.env.npm_command ?? '');
const omitsTools = process.env.NODE_ENV === 'production' || process.env.npm_config_omit?.includes('dev');

if (isAfterInstall && omitsTools && !isInstalled())
  console.error('Not building: the build tools were omitted.');
else await setUp('packageSteps');
