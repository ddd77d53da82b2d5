/* eslint-disable @typescript-eslint/no-require-imports -- a program without Nest must load none of this */
import type { AnyClass } from '../../support/objects.js';

// The build for bundlers has load.bundled.ts in this file's place.

const STOCK_FILE = /@nestjs[\\/]common[\\/].*[\\/](?:validation\.pipe|class-serializer\.interceptor)\.js$/;

/** Since version 12 Nest is made of ES modules, which no cache lists. This dependency of its pipe is listed. */
const TRACE = /[\\/]iterare[\\/]lib[\\/]index\.js$/;

export function loadAdapter(): void {
  require('data-object/nest');
}

/** The exports of Nest's that may be its stock pipe and serializer. Nest is not loaded unless it is known to be in use. */
export function findStock(isInUse: boolean): AnyClass[] {
  const cache = require.cache ?? {};
  const paths = Object.keys(cache);
  const loaded = (pattern: RegExp): string[] =>
    paths.filter((path) => pattern.test(path) && cache[path]?.loaded);
  const modules = loaded(STOCK_FILE).map((path): unknown => cache[path]?.exports);
  try {
    if (!modules.length && (isInUse || loaded(TRACE).length)) modules.push(require('@nestjs/common'));
  } catch {
    // Nest is out of reach, which the caller reports if it matters.
  }
  return modules.flatMap((exported) => Object.values(exported as Record<string, AnyClass>));
}
