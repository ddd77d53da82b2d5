/* eslint-disable @typescript-eslint/no-require-imports -- tsyringe is loaded only by a program that uses it */
import type * as Tsyringe from 'tsyringe';
import { once } from '../../support/objects.js';

// The build for bundlers has load.bundled.ts in this file's place.

const entry = once((): string | undefined => {
  // If this build was bundled after all, its module is no file, and the copy on disk is not the one in use.
  try {
    return module.filename && require.cache ? require.resolve('tsyringe') : undefined;
  } catch {
    return undefined;
  }
});

/** False only if the program cannot have used any of tsyringe's decorators yet. */
export function mayBeInUse(): boolean {
  const path = entry();
  return path === undefined || path in require.cache;
}

export const injectable = (): ReturnType<typeof Tsyringe.injectable> =>
  (require('tsyringe') as typeof Tsyringe).injectable();

/** The constructor parameters of each class that is `@injectable()`. */
export const parameterTable = once(
  (): Map<unknown, unknown[]> =>
    (require('tsyringe/dist/cjs/dependency-container.js') as { typeInfo: Map<unknown, unknown[]> }).typeInfo,
);
