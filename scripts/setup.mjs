// Makes a checkout ready to run: installs and builds whatever is missing or out of date.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { root, tsc } from './tsc.mjs';

process.chdir(root);

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const newest = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => changed(`${folder}/${name}`)));

if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  execSync('npm ci --include=dev --ignore-scripts', { stdio: ['ignore', 2, 2] });
}
if (changed('dist/node/index.mjs') < Math.max(newest('src'), changed('package.json')))
  await import('./build.mjs');
if (changed('build/examples/main.js') < Math.max(newest('examples'), changed('dist/node/index.mjs')))
  tsc('-p', 'examples');
