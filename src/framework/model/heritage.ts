import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, lineage, prototypeOf } from '../../support/objects.js';
import { declaredIn, type Key } from './declarations.js';
import {
  type Description,
  type Heritage,
  nearestDescription,
  ownComposition,
  ownDescription,
} from './description.js';

const NOTHING: Heritage = {
  attributes: new Map(),
  getters: new Map(),
  invariants: new Map(),
  sites: [],
  roles: [],
  requirements: [],
};

export const BUILT_EARLY =
  'was built before its decorator ran, as a static initialiser is under legacy decorators; use a static getter, or assign it after the class';

/** A class without a class decorator may add methods, but nothing that the decorator would have to set up. */
export function checkUndecorated(cls: AnyClass): void {
  const declared = declaredIn(cls);
  // Under standard decorators, a subclass that another decorator puts in a class's place gets the class's metadata.
  if (declared === nearestDescription(cls)?.declarations) return;
  const member =
    declared?.attributes[0] ?? declared?.getters[0] ?? declared?.modifiers[0] ?? declared?.invariants[0];
  if (member) {
    const decorator = 'kind' in member ? member.kind : 'reads' in member ? 'invariant' : 'has';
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

/**
 * The classes and roles, as written, that make up a class: ancestors first, and roles before their consumer. For an
 * attribute that a derived class has kept, those of the original come before them.
 */
export function sourcesOf(cls: AnyClass, attribute?: string): AnyClass[] {
  return lineage(cls)
    .reverse()
    .flatMap((link) => {
      const own = attribute === undefined ? undefined : ownDescription(link);
      const kept =
        own?.inner === link && (own.attributes.has(attribute ?? '') || own.getters.has(attribute ?? ''));
      if (kept && own.derivedFrom) return [...sourcesOf(own.derivedFrom, attribute), link];
      return ownComposition(link)?.added.flatMap((role) => [role.inner, role.cls]) ?? link;
    });
}

/** The description that governs a class: its own, or that of the class which it extends without a decorator. */
export function governing(cls: AnyClass): Description {
  const description = nearestDescription(cls);
  for (const link of lineage(cls)) {
    if (ownDescription(link)) break;
    checkUndecorated(link);
    if (ownComposition(link) || !description || description.singleton) {
      throw new DefinitionError(
        `${cls.name || 'This class'} has no class decorator; put @${description?.singleton ? 'State' : 'Class'} on it. If it has one, it ${BUILT_EARLY}`,
      );
    }
  }
  if (!description || (description.isRole && description.cls !== cls)) {
    throw new DefinitionError(
      `${cls.name} extends a role; put @Class on it, and write extends With(${description?.name})`,
    );
  }
  for (const link of lineage(cls)) {
    if (ownDescription(link)) break;
    const name = [...description.attributes.keys()].find((key) =>
      isAccessorField(Object.getOwnPropertyDescriptor(link.prototype, key)),
    );
    if (name === undefined) continue;
    throw new DefinitionError(
      `${link.name} declares the attribute ${name} again, which would go unchecked without a class decorator; put @Class on ${link.name}`,
    );
  }
  return description;
}

/** The descriptor of a member, wherever in the chain it stands. */
export function findMember(cls: AnyClass, key: Key): PropertyDescriptor | undefined {
  for (let link = cls.prototype as object | null; link; link = prototypeOf(link)) {
    const descriptor = Object.getOwnPropertyDescriptor(link, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

export function ownMembers(cls: AnyClass): Key[] {
  return Reflect.ownKeys(cls.prototype as object).filter((key) => key !== 'constructor');
}

const PRIVATE = String.raw`(?:this\s*\.\s*#[\w$]+|[\w$.]+\([\w$,\s"']*\bthis\b[\w$,\s"']*\))`;
const COMPILED_GETTER = new RegExp(String.raw`^[^{]*\{\s*(?:\[native code\]|return\s+${PRIVATE};?)\s*\}$`);
const COMPILED_SETTER = new RegExp(
  String.raw`^[^{]*\{\s*(?:\[native code\]|${PRIVATE}(?:\s*=\s*[\w$]+)?;?)\s*\}$`,
);

/** Whether a pair is an `accessor` field: all it does is load and store a private value. Only its source can tell. */
export function isAccessorField({ get, set }: PropertyDescriptor = {}): boolean {
  return COMPILED_GETTER.test(String(get)) && COMPILED_SETTER.test(String(set));
}
