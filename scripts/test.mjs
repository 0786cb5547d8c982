// Jest, after a build: some tests run the built command. Arguments go to Jest.
import { createRequire } from 'node:module';
import { setUp } from './steps/set-up.mjs';

await setUp('buildSteps');
createRequire(import.meta.url)('jest/bin/jest');
