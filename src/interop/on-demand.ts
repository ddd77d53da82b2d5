/* eslint-disable @typescript-eslint/no-require-imports -- loading at first use is what this file is for */
import type * as ClassValidator from 'class-validator';
import type * as Tsyringe from 'tsyringe';
import { once } from '../types/support/objects.js';

// The build for bundlers has on-demand.bundled.ts in this file's place.

export const classValidator = once(
  () => require('class-validator') as Pick<typeof ClassValidator, 'isEmail' | 'isURL' | 'isUUID'>,
);

export const rootContainer = once(() => (require('tsyringe') as typeof Tsyringe).container);

/** class-transformer keeps its metadata in a module that its entry point does not export. */
export const transformerStores = once((): unknown[] => [
  (require('class-transformer/cjs/storage.js') as { defaultMetadataStorage: unknown }).defaultMetadataStorage,
]);

export function loadValueClasses(): void {
  require('../values/index.js');
}
