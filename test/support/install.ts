import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { files } from '../../package.json';
import { root } from './helpers';
import { outputOf, run } from './process';

export const MINUTES = 60_000;

export const npm = (cwd: string, ...args: string[]): string =>
  outputOf(
    run('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], { cwd, timeout: 8 * MINUTES }),
  );

/** A copy of what a build needs, so that building does not disturb the tests that use dist. */
export function copyCheckout(folder: string): string {
  const names = [
    'src',
    'scripts',
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'README.md',
    'LICENSE',
    '.gitignore',
    ...files,
  ];
  for (const name of names.filter((one) => one !== 'dist' && existsSync(join(root, one))))
    cpSync(join(root, name), join(folder, name), { recursive: true });
  return folder;
}

/** A new project that depends on the package. */
export function installInto(folder: string, specifier: string): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(folder, 'install', specifier);
}
