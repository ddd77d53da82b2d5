import type * as Common from '@nestjs/common';
import type { AnyClass } from '../../support/objects.js';

// The adapter may be loaded while Nest is half-way through loading, so it asks for Nest only at the first refusal.
// The build for bundlers has common.bundled.ts in this file's place.

function loadCommon(): typeof Common {
  // Without the `try`, a bundler that is given the build for Node would demand Nest of every program.
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
    return require('@nestjs/common') as typeof Common;
  } catch (cause) {
    throw new Error('data-object/nest cannot load @nestjs/common; install it beside data-object', { cause });
  }
}

export const badRequest = (body: object): Error => new (loadCommon().BadRequestException)(body);

/** The stock classes that no watch would find. */
export const importedStock: readonly AnyClass[] = [];
