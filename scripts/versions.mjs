// Runs the interop tests against the oldest and the newest version of each library that package.json allows. Each run
// has a temporary folder, with those versions installed and all other packages linked from node_modules.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from './tsc.mjs';

const LIBRARIES = ['class-validator', 'class-transformer', 'tsyringe', 'reflect-metadata', 'validator'];

const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const ranges = { ...manifest.peerDependencies, ...manifest.dependencies };

/** How to ask npm for each end of a range. */
const ENDS = { oldest: (range) => /\d+\.\d+\.\d+/.exec(range)[0], newest: (range) => range };

function install(folder, pick) {
  const dependencies = Object.fromEntries(LIBRARIES.map((name) => [name, pick(ranges[name])]));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  execFileSync('npm', ['install', '--no-audit', '--no-fund', '--ignore-scripts'], {
    cwd: folder,
    stdio: 'pipe',
  });
  for (const name of readdirSync(join(root, 'node_modules'))) {
    const link = join(folder, 'node_modules', name);
    if (!existsSync(link)) symlinkSync(join(root, 'node_modules', name), link, 'junction');
  }
  for (const name of ['src', 'test', 'docs', 'package.json', 'tsconfig.json', 'jest.config.mjs'])
    cpSync(join(root, name), join(folder, name), { recursive: true });
}

const versionIn = (folder, name) =>
  JSON.parse(readFileSync(join(folder, 'node_modules', name, 'package.json'), 'utf8')).version;

for (const [end, pick] of Object.entries(ENDS)) {
  const folder = mkdtempSync(join(tmpdir(), 'data-object-versions-'));
  try {
    install(folder, pick);
    console.log(`${end}: ${LIBRARIES.map((name) => `${name} ${versionIn(folder, name)}`).join(', ')}`);
    const jest = join(root, 'node_modules/jest/bin/jest.js');
    const args = [jest, 'test/interop', 'test/framework/state', '-i', '--selectProjects', 'legacy, define'];
    if (spawnSync(process.execPath, args, { cwd: folder, stdio: 'inherit' }).status !== 0)
      process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
