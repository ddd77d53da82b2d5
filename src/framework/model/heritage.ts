import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, lineage } from '../../support/objects.js';
import { declaredIn } from './declarations.js';
import { type Heritage, ownComposition, ownDescription } from './description.js';

const NOTHING: Heritage = { attributes: new Map(), sites: [], roles: [], requirements: [] };

/** A class without a class decorator may add methods, but nothing that the decorator would have to set up. */
export function checkUndecorated(cls: AnyClass): void {
  const declared = declaredIn(cls);
  const member = declared?.attributes[0] ?? declared?.modifiers[0];
  if (member) {
    const decorator = 'kind' in member ? member.kind : 'has';
    throw new DefinitionError(
      `${cls.name} has @${decorator} on ${String(member.name)}, which does nothing without a class decorator; put @Class on ${cls.name}`,
    );
  }
}

/** What a class that extends `base` takes from it. */
export function heritageOf(base: AnyClass): Heritage {
  for (const link of lineage(base)) {
    const composition = ownComposition(link);
    if (composition && link !== base) {
      throw new DefinitionError(
        `${base.name} extends ${link.name}, which needs a class decorator; put @Class on ${base.name}`,
      );
    }
    const description = ownDescription(link);
    if (description?.isRole) {
      throw new DefinitionError(
        `${link.name} is a role, so it cannot be extended; write extends With(${link.name})`,
      );
    }
    const found = composition ?? description;
    if (found) return found;
    checkUndecorated(link);
  }
  return NOTHING;
}

/** The classes and roles, as written, that make up a class: ancestors first, and roles before their consumer. */
export function sourcesOf(cls: AnyClass): AnyClass[] {
  return lineage(cls)
    .reverse()
    .flatMap((link) => ownComposition(link)?.added.flatMap((role) => [role.inner, role.cls]) ?? link);
}
