// Builds dist/. Node gets one CommonJS build, and ES modules that only re-export it, so that `import` and `require`
// share their classes. Bundlers get real ES modules for both, which they can shake.
import { chmodSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, resolve, sep } from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import { root, tsc } from './tsc.mjs';

process.chdir(root);
const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).filter((target) => target.import);
const command = `dist/bundler/${basename(bin.podish)}`;

rmSync('dist', { recursive: true, force: true });
tsc(
  ...'--module ES2022 --moduleResolution bundler --outDir dist/bundler --declarationDir dist/node'.split(' '),
);

/** V8 reads a file sooner without its comments, and in ASCII. A minifier would also rename classes. */
function lighten(code) {
  const compilerOptions = { target: 'ESNext', module: 'Preserve', removeComments: true };
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return ts
    .transpileModule(code, { compilerOptions, fileName: 'chunk.js' })
    .outputText.replace(/[\x80-\uffff]/g, escape);
}

// Node spends longer finding and opening a hundred small modules than running them, so they are joined into chunks.
const bundle = await rollup({
  input: [...entries.map((entry) => entry.module.default), command],
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  treeshake: false,
  plugins: [{ name: 'lighten', renderChunk: lighten }],
  onwarn(warning) {
    // tsc's helpers look for older copies of themselves on `this`.
    if (warning.code !== 'THIS_IS_UNDEFINED') throw new Error(warning.message);
  },
});
await bundle.write({
  dir: 'dist/node',
  format: 'cjs',
  chunkFileNames: 'chunks/[name].js',
  // All that the main entry imports goes with it into one file. The entry itself stays small, because `import` scans it.
  manualChunks(id, { getModuleInfo }) {
    return getModuleInfo(id).importers.includes(resolve(exports['.'].module.default)) ? 'core' : undefined;
  },
  esModule: true,
  generatedCode: { preset: 'es2015', symbols: false },
  hoistTransitiveImports: false,
  banner: ({ fileName }) => (fileName === basename(bin.podish) ? '#!/usr/bin/env node' : ''),
});
chmodSync(bin.podish, 0o755);

// A module that loads something on demand has a twin for bundlers, which takes its place there.
for (const path of readdirSync('dist/bundler', { recursive: true })) {
  if (!path.endsWith('.bundled.js')) continue;
  renameSync(`dist/bundler/${path}`, `dist/bundler/${path.replace('.bundled', '')}`);
  rmSync(`dist/node/${path.replace(/js$/, 'd.ts')}`);
}
rmSync(command);

// A bundler takes a destructuring for a side effect, and would keep every guard. Elsewhere `@__PURE__` tells it.
const GUARDS = ['types/builtin/guards.js', 'values/guards.js'];
const sideEffects = readdirSync('dist/bundler', { recursive: true })
  .map((path) => path.replaceAll(sep, '/'))
  .filter((path) => path.endsWith('.js') && !GUARDS.includes(path))
  .map((path) => `./${path}`);
writeFileSync('dist/bundler/package.json', `${JSON.stringify({ type: 'module', sideEffects }, null, 2)}\n`);

const require = createRequire(root);
for (const entry of entries) {
  const source = `./${basename(entry.require)}`;
  const names = Object.keys(require(entry.require));
  const body = names.length
    ? `import entry from '${source}';\n\nexport const { ${names.join(', ')} } = entry;`
    : `import '${source}';`;
  writeFileSync(entry.import, `${body}\n`);
  writeFileSync(entry.module.types, `export * from '${source}';\n`);
}
