import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './helpers';
import { type Outcome, run } from './process';

const { platform, arch } = process;

/** Packages are installed without their scripts, so `bun` is a placeholder, and the program is in a package beside it. */
export function bun(args: string[], cwd: string): Outcome {
  const name = `@oven/bun-${platform}-${arch === 'arm64' ? 'aarch64' : arch}`;
  const path = join(root, 'node_modules', name, 'bin/bun');
  if (!existsSync(path)) throw new Error(`expected Bun in ${name}; install the optional dependencies`);
  return run(path, ['--no-install', ...args], { cwd, env: { ...process.env, DO_NOT_TRACK: '1' } });
}

/** A Node that strips types: this one, or else the one whose path is in NODE_24. */
export const strippingNode = parseInt(process.versions.node) >= 24 ? process.execPath : process.env.NODE_24;
