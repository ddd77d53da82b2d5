// Node spends longer finding and opening a hundred small modules than running them, so each layer's compiled
// modules are joined into one file. A bundler would also rename classes and turn constants into variables.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

const OWN_LAYERS = ['roles', 'data', 'values', 'cli'];

const LOADER = `const loaded = {};
function loadModule(path) {
  if (!loaded[path]) modules[path]((loaded[path] = {}));
  return loaded[path];
}
module.exports = loadModule;
`;

function layerOf(path) {
  if (path === 'interop/nest.js') return 'nest';
  return OWN_LAYERS.find((layer) => path.startsWith(`${layer}/`)) ?? 'core';
}

/** An expression, in a file in `folder`, for the module at `path`. */
const reach = (path, folder = '.') =>
  `require('${posix.relative(folder, '.') || '.'}/${layerOf(path)}.layer.js')('${path}')`;

function tableEntry(outDir, path) {
  const body = readFileSync(`${outDir}/${path}`, 'utf8').replace(
    /\brequire\(["'](\.[^"']+)["']\)/g,
    (_, request) => {
      const target = posix.join(posix.dirname(path), request);
      return layerOf(target) === layerOf(path) ? `loadModule('${target}')` : reach(target);
    },
  );
  return `'${path}'(exports) {\n${body}},\n`;
}

/** Replaces the CommonJS modules in a folder with their layers. `entries` stay reachable under their own paths. */
export function joinLayers(outDir, entries) {
  const paths = readdirSync(outDir, { recursive: true })
    .filter((path) => path.endsWith('.js'))
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
  for (const layer of new Set(paths.map(layerOf))) {
    const table = paths.filter((path) => layerOf(path) === layer).map((path) => tableEntry(outDir, path));
    writeFileSync(
      `${outDir}/${layer}.layer.js`,
      `'use strict';\nconst modules = {\n${table.join('')}};\n${LOADER}`,
    );
  }
  for (const path of paths) rmSync(`${outDir}/${path}`);
  for (const path of entries)
    writeFileSync(`${outDir}/${path}`, `module.exports = ${reach(path, posix.dirname(path))};\n`);
}
