import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const { exports } = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

/** In-process tests import the package by its name, and get its source. */
const entries = Object.entries(exports)
  .filter(([, target]) => target.require)
  .map(([path, target]) => [
    `^data-object${path.slice(1)}$`,
    target.require.replace('./dist/node', '<rootDir>/src').replace(/\.js$/, '.ts'),
  ]);

const project = (displayName, decorators, folders, more) => ({
  displayName,
  roots: ['<rootDir>/src', '<rootDir>/test'],
  testMatch: folders.map((folder) => `<rootDir>/test/${folder}/**/*.test.ts`),
  transform: { '\\.ts$': ['<rootDir>/test/support/transform.cjs', { decorators }] },
  moduleNameMapper: { ...Object.fromEntries(entries), '^(\\.\\.?/.*)\\.js$': '$1' },
  globals: { SETUP: decorators },
  ...more,
});

const everyWay = ['framework', 'roles', 'data', 'cli', 'values'];

export default {
  testTimeout: 30_000,
  // On two cores jest would use one, and the tests that install packages mostly wait.
  maxWorkers: Math.max(2, availableParallelism() - 1),
  projects: [
    project('legacy, define', 'legacy-define', [
      ...everyWay,
      'types',
      'interop',
      'stacks',
      'agreement',
      'package',
    ]),
    project('legacy, assign', 'legacy-assign', [...everyWay, 'interop']),
    project('standard', 'standard', everyWay),
    project('no eval', 'legacy-define', [...everyWay, 'types', 'interop'], {
      testEnvironment: '<rootDir>/test/support/no-eval.cjs',
    }),
  ],
};
