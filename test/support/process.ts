import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './helpers';

export interface Outcome {
  code: number | null;
  out: string;
  err: string;
}

/** Runs a real process. One that hangs is killed, and has no code. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): Outcome {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: root,
    timeout: 25_000,
    maxBuffer: 1e9,
    ...options,
  });
  return { code: status, out: String(stdout), err: String(stderr) };
}

export const node = (args: string[], options?: SpawnSyncOptions): Outcome =>
  run(process.execPath, args, options);

/** The output of a process that must succeed. */
export function outputOf({ code, out, err }: Outcome): string {
  if (code !== 0) throw new Error(`expected exit code 0, got ${code}\n${out}${err}`);
  return out;
}

export const COMPILERS = { '5.9': 'typescript-5', '6': 'typescript', '7': 'typescript-7' };

export const tsc = (args: string[], version: keyof typeof COMPILERS = '6'): Outcome =>
  node([join(root, 'node_modules', COMPILERS[version], 'bin/tsc'), ...args], { timeout: 120_000 });

/** Compiles a file of test/package/programs to a place where it finds the built package by its name. */
export function program(name: string): string {
  const source = readFileSync(join(root, 'test/package/programs', `${name}.ts`), 'utf8');
  const compilerOptions: any = { target: 'ES2022', module: 'CommonJS', experimentalDecorators: true };
  const path = join(root, 'build/programs', `${name}.js`);
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, ts.transpileModule(source, { compilerOptions }).outputText);
  return path;
}
