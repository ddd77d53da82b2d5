// Builds dist/. Node gets one CommonJS build, and ES modules that only re-export it, so that `import` and `require`
// share their classes. Bundlers get real ES modules for both, which they can shake.
import { chmodSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, posix } from 'node:path';
import { joinLayers } from './join.mjs';
import { root, tsc } from './tsc.mjs';

process.chdir(root);
const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).filter((target) => target.import);

rmSync('dist', { recursive: true, force: true });
tsc();
tsc(
  ...'--module ES2022 --moduleResolution bundler --declaration false --noCheck --outDir dist/bundler'.split(
    ' ',
  ),
);

writeFileSync('dist/bundler/package.json', '{ "type": "module" }\n');
renameSync('dist/bundler/interop/on-demand.bundled.js', 'dist/bundler/interop/on-demand.js');
rmSync('dist/bundler/cli/podish.js');

for (const ending of ['js', 'd.ts']) rmSync(`dist/node/interop/on-demand.bundled.${ending}`);
const reachable = [...entries.map((entry) => entry.require), bin.podish];
joinLayers(
  'dist/node',
  reachable.map((path) => posix.relative('dist/node', path)),
);
writeFileSync(bin.podish, `#!/usr/bin/env node\n${readFileSync(bin.podish, 'utf8')}`);
chmodSync(bin.podish, 0o755);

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
