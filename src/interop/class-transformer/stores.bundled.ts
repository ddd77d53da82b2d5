import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { once } from '../../support/objects.js';
import { warn } from '../../support/warn.js';
import { mapBehind } from '../map-behind.js';
import { warnOfBundledCopy } from './bundled-copy.js';
import type { Store } from './store.js';
import type * as Stores from './stores.js';

const tableOf = (decorator: PropertyDecorator): unknown =>
  mapBehind((cls) => decorator(cls.prototype as object, 'probe'));

/** The store of whichever build the bundler picked for the app, or left outside the bundle. */
export const findStores: typeof Stores.findStores = once(() => {
  warnOfBundledCopy(1);
  const store = {
    _exposeMetadatas: tableOf(Expose()),
    _excludeMetadatas: tableOf(Exclude()),
    _transformMetadatas: tableOf(Transform(String)),
    _typeMetadatas: tableOf(Type()),
  };
  if (Object.values(store).every(Boolean)) return [store as Store];
  warn('HIDDEN_COPY', "class-transformer's decorators are ignored in a bundle where Map.prototype is frozen");
  return [];
});

export const knownStores: typeof Stores.knownStores = findStores;
