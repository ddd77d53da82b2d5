import type { Field } from '../model/field.js';
import type { Layout } from './layout.js';
import { put, STORE } from './storage.js';

/**
 * Makes a field what it is going to be. A provisional one can be installed again or deleted, as must one whose
 * default is still to be computed.
 */
export function install(
  layout: Layout,
  field: Field,
  self: object,
  value: unknown,
  provisional = false,
): void {
  const { sparse, open } = layout.description;
  // The store is writable because a Proxy, such as Vue's, may not wrap the value of a locked property.
  if ((field.storage === 'guarded' || (sparse && !open)) && !Object.hasOwn(self, STORE))
    Object.defineProperty(self, STORE, { value: {}, writable: true, configurable: provisional });
  if (field.options.partial && value === undefined && field.storage !== 'accessor') {
    Reflect.deleteProperty(self, field.name);
    if (field.storage === 'guarded') put(field, self, value);
    return;
  }
  if (field.storage === 'fixed') {
    const configurable = provisional || (value === undefined && layout.computed.includes(field));
    Object.defineProperty(self, field.name, { value, writable: false, enumerable: true, configurable });
    return;
  }
  if (field.storage === 'guarded') {
    Object.defineProperty(self, field.name, { ...layout.accessors.get(field), configurable: provisional });
  }
  put(field, self, value);
}

/** Makes a field that was installed provisionally, or left for its default, final. */
export function seal(field: Field, self: object): void {
  if (field.storage === 'fixed' || field.storage === 'guarded')
    Object.defineProperty(self, field.name, { configurable: false });
}
