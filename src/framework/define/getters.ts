import { at, DefinitionError } from '../../support/definition-error.js';
import type { AttributeDeclaration } from '../model/declarations.js';
import type { Attribute } from '../model/description.js';
import { resolveAttribute, type Surroundings } from './attribute.js';

const GETTER_OPTIONS = ['isa', 'key', 'help', 'example', 'secret', 'output'];

/** A class's computed values: those that it inherits, unless an attribute has taken their place, and its own. */
export function resolveGetters(
  declarations: readonly AttributeDeclaration[],
  inherited: ReadonlyMap<string, Attribute>,
  surroundings: Surroundings,
): Map<string, Attribute> {
  const attributes = surroundings.inherited;
  const getters = new Map([...inherited].filter(([name]) => !attributes.has(name)));
  for (const declaration of declarations) {
    at(`${surroundings.owner}.${declaration.name}`, () => {
      const { attribute } = resolveAttribute(declaration, surroundings);
      const stray = Object.keys(declaration.options).find((option) => !GETTER_OPTIONS.includes(option));
      if (stray)
        throw new DefinitionError(`a getter is only computed, so it cannot have "${stray}"; declare a field`);
      if (attributes.has(attribute.name))
        throw new DefinitionError(
          'an inherited attribute cannot become a computed one; give the getter another name',
        );
      getters.set(attribute.name, {
        ...attribute,
        options: { ...attribute.options, initArg: null },
        sites: [],
      });
    });
  }
  return getters;
}
