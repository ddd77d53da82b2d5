/* eslint-disable @typescript-eslint/no-require-imports -- the store is loaded at first use */
import { once } from '../../support/objects.js';

// The build for bundlers has stores.bundled.ts in this file's place.

/** class-transformer keeps its metadata in a module that its entry point does not export. */
export const transformerStores = once((): unknown[] => [
  (require('class-transformer/cjs/storage.js') as { defaultMetadataStorage: unknown }).defaultMetadataStorage,
]);
