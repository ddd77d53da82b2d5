// Compiles contenders' programs with TypeScript, and measures them one process at a time.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const inBuild = (name) => fileURLToPath(new URL(`../build/bench/${name}`, import.meta.url));
const worker = fileURLToPath(new URL('worker.mjs', import.meta.url));
const ROUNDS = Number(process.env.ROUNDS ?? 5);

mkdirSync(inBuild(''), { recursive: true });

export function compile(name, source, { standard = false, commonJs = false } = {}) {
  const path = inBuild(`${name.replace(/\W+/g, '-')}.${commonJs ? 'cjs' : 'mjs'}`);
  const compilerOptions = {
    target: 'ES2022',
    module: commonJs ? 'CommonJS' : 'ES2022',
    experimentalDecorators: !standard,
    emitDecoratorMetadata: !standard,
  };
  writeFileSync(path, ts.transpileModule(source, { compilerOptions }).outputText);
  return path;
}

const least = (samples) => Math.min(...samples);
export const most = (samples) => Math.max(...samples);
export const median = (samples) => samples.toSorted((a, b) => a - b)[samples.length >> 1];

/**
 * For each named job, the best of several processes, which take turns. A shared machine runs at two speeds, and a
 * median lands on either by chance.
 */
export function measure(jobs, pick = least) {
  const samples = new Map(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, args] of Object.entries(jobs)) {
      const output = execFileSync(process.execPath, ['--expose-gc', worker, ...args], { encoding: 'utf8' });
      samples.get(name).push(JSON.parse(output));
    }
  }
  return Object.fromEntries([...samples].map(([name, all]) => [name, all[0] === null ? null : pick(all)]));
}
