import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const FEATURES = ['scenarios', 'consortia', 'spreadsheets', 'exchange', 'access', 'backups'];
const ENTRIES = ['cli', 'http', 'graphql', 'jobs', 'dashboard'];

/** Imports point one way: cli → http → graphql and jobs → the features → model and platform. */
function layer(files, forbiddenFolders, forbiddenPackages = []) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${forbiddenFolders.join('|')})/`,
      message: 'Imports point down the layers.',
    },
    ...forbiddenPackages.map((name) => ({ regex: `^${name}(/|$)`, message: 'The model stays pure.' })),
  ];
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', '**/generated', 'coverage', '.lotshare']),
  js.configs.recommended,
  typescript.configs.recommendedTypeChecked,
  {
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'jobs/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  layer(
    ['src/model/**'],
    [...ENTRIES, ...FEATURES, 'platform'],
    ['pg', '@prisma', 'bullmq', 'ioredis', 'graphql', 'type-graphql', 'express'],
  ),
  layer(['src/platform/**'], [...ENTRIES, ...FEATURES]),
  layer(
    FEATURES.map((folder) => `src/${folder}/**`),
    ENTRIES,
  ),
  layer(['src/http/**'], ['cli', 'jobs', 'dashboard']),
  layer(['src/graphql/**'], ['cli', 'http', 'jobs', 'dashboard']),
  layer(['jobs/**'], ['cli', 'http', 'graphql', 'dashboard']),
  layer(['src/dashboard/**'], ['cli', 'http', 'graphql', 'jobs', 'model', 'platform', ...FEATURES]),
  {
    // Tests read untyped JSON answers.
    files: ['test/**'],
    rules: Object.fromEntries(
      [
        'explicit-any',
        'unsafe-argument',
        'unsafe-assignment',
        'unsafe-call',
        'unsafe-member-access',
        'unsafe-return',
      ].map((rule) => [`@typescript-eslint/no-${rule}`, 'off']),
    ),
  },
  {
    files: ['**/*.{js,mjs}'],
    extends: [typescript.configs.disableTypeChecked],
    languageOptions: {
      globals: { process: 'readonly', console: 'readonly', performance: 'readonly', URL: 'readonly' },
    },
  },
);
