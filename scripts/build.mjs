// Builds dist/. Node gets one CommonJS build, and ES modules that only re-export it, so that `import` and `require`
// share their classes. Bundlers get real ES modules for both, which they can shake.
import { chmodSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { root, tsc } from './tsc.mjs';

process.chdir(root);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
tsc();
tsc(
  ...'--module ES2022 --moduleResolution bundler --declaration false --noCheck --outDir dist/bundler'.split(
    ' ',
  ),
);

writeFileSync('dist/bundler/package.json', '{ "type": "module" }\n');
renameSync('dist/bundler/interop/on-demand.bundled.js', 'dist/bundler/interop/on-demand.js');
for (const ending of ['js', 'd.ts']) rmSync(`dist/node/interop/on-demand.bundled.${ending}`);
rmSync('dist/bundler/cli/podish.js');
chmodSync(manifest.bin.podish, 0o755);

const require = createRequire(`${root}/`);
for (const entry of Object.values(manifest.exports).filter((target) => target.import)) {
  const source = `./${basename(entry.require)}`;
  const names = Object.keys(require(entry.require));
  const body = names.length
    ? `import entry from '${source}';\n\nexport const { ${names.join(', ')} } = entry;`
    : `import '${source}';`;
  writeFileSync(entry.import, `${body}\n`);
  writeFileSync(entry.module.types, `export * from '${source}';\n`);
}
