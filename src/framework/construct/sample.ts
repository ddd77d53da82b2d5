import { DefinitionError } from '../../support/definition-error.js';
import { prototypeOf, read, readOwn, setOwn } from '../../support/objects.js';
import type { Layout } from '../instance/layout.js';

// A class's first instance, once its constructors have run, shows which fields the compiler defines.

/** A method that an option adds is declared for the compiler's sake; without `declare`, that makes a field. */
export function checkGeneratedMembers({ description }: Layout, sample: object): void {
  for (const key of Object.keys(sample)) {
    const hides =
      !description.attributes.has(key) &&
      read(sample, key) === undefined &&
      typeof Reflect.get(prototypeOf(sample) ?? {}, key, sample) === 'function';
    if (description.attributes.get(key)?.isAccessor) {
      throw new DefinitionError(
        `${description.name}.${key} is a plain field, which hides the accessor field of that name; declare it the same way in both`,
      );
    }
    if (hides) {
      throw new DefinitionError(
        `${description.name}.${key} is a field, which hides the method of that name; write "declare ${key}: ..."`,
      );
    }
  }
}

/** Puts the sample's fields in the order that later instances get by reserving theirs. */
export function reorderFields(layout: Layout, sample: object): void {
  const fields = layout.fields.filter((field) => !field.isAccessor);
  const values = fields.map(({ name }) => readOwn(sample, name));
  for (const { name } of fields.toReversed()) Reflect.deleteProperty(sample, name);
  fields.forEach(({ name }, index) => setOwn(sample, name, values[index]));
}
