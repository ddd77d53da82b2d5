import { defaultMetadataStorage as commonJs } from 'class-transformer/cjs/storage.js';
import { defaultMetadataStorage as es2015 } from 'class-transformer/esm2015/storage.js';
import { defaultMetadataStorage as es5 } from 'class-transformer/esm5/storage.js';
import type * as Stores from './stores.js';

/** Each build of class-transformer has a store of its own, and bundlers differ in which one they pick. */
export const transformerStores: typeof Stores.transformerStores = () => [commonJs, es5, es2015];
