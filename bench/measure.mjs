// Compiles contenders' programs with TypeScript, and measures them one process at a time.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const inBuild = (name) => fileURLToPath(new URL(`../build/bench/${name}`, import.meta.url));
const worker = fileURLToPath(new URL('worker.mjs', import.meta.url));
const ROUNDS = Number(process.env.ROUNDS ?? 3);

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

/** For each named job, the median of several processes. The jobs take turns, so that a slow spell hits them all. */
export function measure(jobs) {
  const samples = new Map(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, args] of Object.entries(jobs)) {
      const output = execFileSync(process.execPath, ['--expose-gc', worker, ...args], { encoding: 'utf8' });
      samples.get(name).push(JSON.parse(output));
    }
  }
  return Object.fromEntries(
    [...samples].map(([name, all]) => [name, all.sort((a, b) => a - b)[ROUNDS >> 1]]),
  );
}
