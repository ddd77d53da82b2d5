/* eslint-disable @typescript-eslint/no-require-imports -- the store is loaded at first use */
import { once } from '../../support/objects.js';
import { warnOfBundledCopy } from './bundled-copy.js';
import type { Store } from './store.js';

// The build for bundlers has stores.bundled.ts in this file's place.

interface Exports {
  readonly defaultMetadataStorage?: Store;
}

/** Under an npm alias the package's folder may have any name, so a store is told by its tables. */
const STORE_FILE = /[\\/]cjs[\\/]storage\.js$/;

/** Loading a copy takes longer than this many milliseconds, so two looks that are closer find the same. */
const LEAST_LOAD_TIME = 1;

let lastLook = -Infinity;

const loadedStores = (): Store[] =>
  Object.keys(require.cache ?? {})
    .filter((path) => path.endsWith('storage.js') && STORE_FILE.test(path))
    .map((path) => (require.cache[path]?.exports as Exports | undefined)?.defaultMetadataStorage)
    .filter((store): store is Store => store?._excludeMetadatas?.get !== undefined);

const stores = once((): Store[] => {
  const own = require('class-transformer/cjs/storage.js') as Required<Exports>;
  // Where the module just loaded is not listed, this build was bundled after all, with one copy.
  warnOfBundledCopy(loadedStores().length ? 0 : 1, require.main?.filename);
  return [own.defaultMetadataStorage];
});

/** The stores that are known so far. */
export const knownStores = (): readonly Store[] => stores();

/** The store of every copy of class-transformer that the process has loaded. Its entry point exports none. */
export function findStores(): readonly Store[] {
  const known = stores();
  const elapsed = performance.now() - lastLook;
  if (elapsed > 0 && elapsed < LEAST_LOAD_TIME) return known;
  for (const store of loadedStores()) if (!known.includes(store)) known.push(store);
  lastLook = performance.now();
  return known;
}
