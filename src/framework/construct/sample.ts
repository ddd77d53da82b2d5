import { DefinitionError } from '../../support/definition-error.js';
import { prototypeOf, read, setOwn } from '../../support/objects.js';
import type { Layout } from '../instance/layout.js';

// A class's first instance, once its constructors have run, shows which fields the compiler defines.

/** An own property would be read and written in place of an `accessor` attribute, unchecked. */
export function checkAccessorsShow({ cls, fields }: Layout, self: object): void {
  const hidden = fields.find(({ name, isAccessor }) => isAccessor && Object.hasOwn(self, name));
  if (!hidden) return;
  throw new DefinitionError(
    `${cls.name}.${hidden.name} is a plain field, which hides the accessor field of that name; declare it the same way in both`,
  );
}

/** A method that an option adds is declared for the compiler's sake; without `declare`, that makes a field. */
export function checkGeneratedMembers({ description }: Layout, sample: object): void {
  for (const key of Object.keys(sample)) {
    const hides =
      !description.attributes.has(key) &&
      read(sample, key) === undefined &&
      typeof Reflect.get(prototypeOf(sample) ?? {}, key, sample) === 'function';
    if (hides) {
      throw new DefinitionError(
        `${description.name}.${key} is a field, which hides the method of that name; write "declare ${key}: ..."`,
      );
    }
  }
}

/** Puts the sample's fields in the order that later instances get by reserving theirs. */
export function reorderFields(layout: Layout, sample: object): void {
  const names = layout.fields.filter((field) => !field.isAccessor).map(({ name }) => name);
  const properties = Object.getOwnPropertyDescriptors(sample);
  const keys = Object.keys(sample);
  for (const key of keys.toReversed()) Reflect.deleteProperty(sample, key);
  for (const name of names) setOwn(sample, name, undefined);
  for (const key of keys) Object.defineProperty(sample, key, properties[key] as PropertyDescriptor);
}
