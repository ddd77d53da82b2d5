// Builds dist/. Node gets one CommonJS build, and ES modules that only re-export it, so that `import` and `require`
// share their classes. Bundlers get real ES modules for both, which they can shake.
import { chmodSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute } from 'node:path';
import { rollup } from 'rollup';
import { root, tsc } from './tsc.mjs';

process.chdir(root);
const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).filter((target) => target.import);
const command = `dist/bundler/${basename(bin.podish)}`;

rmSync('dist', { recursive: true, force: true });
tsc(
  ...'--module ES2022 --moduleResolution bundler --outDir dist/bundler --declarationDir dist/node'.split(' '),
);
writeFileSync('dist/bundler/package.json', '{ "type": "module" }\n');

// Node spends longer finding and opening a hundred small modules than running them, so they are joined into chunks.
const bundle = await rollup({
  input: [...entries.map((entry) => entry.module.default), command],
  external: (id) => !id.startsWith('.') && !isAbsolute(id),
  treeshake: false,
  onwarn(warning) {
    // tsc's helpers look for older copies of themselves on `this`.
    if (warning.code !== 'THIS_IS_UNDEFINED') throw new Error(warning.message);
  },
});
await bundle.write({
  dir: 'dist/node',
  format: 'cjs',
  chunkFileNames: 'chunks/[name].js',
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
