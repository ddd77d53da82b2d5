import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The floors of src, lowest first. Each may import only from those before it, types included. */
const FLOORS = [
  ['support'],
  ['types'],
  ...['model', 'instance', 'construct', 'convert', 'base.ts', 'define', 'decorators'].map((name) => [
    `framework/${name}`,
  ]),
  ['roles'],
  ['data', 'values'],
  ['cli'],
  ['interop'],
];

/** The entries, which stand above every floor. */
const ENTRIES = readdirSync(new URL('src', import.meta.url)).filter((name) => name.endsWith('.ts'));

const zones = FLOORS.flatMap((floor, index) =>
  floor.map((folder) => ({
    target: `src/${folder}`,
    from: [...FLOORS.slice(index).flat(), ...ENTRIES]
      .filter((other) => other !== folder)
      .map((other) => `src/${other}`),
    message: `src/${folder} may import only from the floors below it.`,
  })),
);

const PLUGGED_IN = ['class-validator', 'class-transformer', '@nestjs/*'];

export default ts.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      'import-x/order': [
        'error',
        {
          alphabetize: { order: 'asc' },
          groups: ['builtin', ['external', 'internal'], 'parent', ['sibling', 'index']],
        },
      ],
      'import-x/no-duplicates': ['error', { 'prefer-inline': true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Methods are passed unbound all over: as the point where a stack trace starts, and to be wrapped.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    files: ['src/*/**/*.ts'],
    ignores: ['src/interop/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: PLUGGED_IN.flatMap((name) => [name, `${name}/*`]) }],
    },
  },
  {
    // Tests give bad values on purpose, and define classes only to see the definition fail.
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { varsIgnorePattern: '^[A-Z_]', argsIgnorePattern: '^_' },
      ],
    },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
