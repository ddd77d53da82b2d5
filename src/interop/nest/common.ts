import type * as Common from '@nestjs/common';
import type { AnyClass } from '../../support/objects.js';

// The adapter may be loaded while Nest is half-way through loading, so it asks for Nest only at the first refusal.
// The build for bundlers has common.bundled.ts in this file's place.

export function badRequest(body: object): Error {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- see above
  const { BadRequestException } = require('@nestjs/common') as typeof Common;
  return new BadRequestException(body);
}

/** The stock classes that no watch would find. */
export const importedStock: readonly AnyClass[] = [];
