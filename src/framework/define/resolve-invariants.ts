import { type AnyClass, type AnyFunction, read } from '../../support/objects.js';
import type { Invariant, Key } from '../model/declarations.js';
import { type Composition, nearestDescription } from '../model/description.js';

/**
 * A class's invariants. One that is filed under its name is asked through the method of that name, so a subclass can
 * override it. Roles share names by chance, so one that loses its method in a composition keeps its code instead.
 */
export function resolveInvariants(
  inner: AnyClass,
  declared: readonly Invariant[],
  inherited: ReadonlyMap<Key, Invariant>,
  composition: Composition | undefined,
): Map<Key, Invariant> {
  const all = new Map<Key, Invariant>();
  const keep = (one: Invariant, code: unknown): void => {
    const isKept = [...all.values()].some((other) => other.code === code && other.reads === one.reads);
    if (!isKept) all.set(Symbol(), { ...one, code: code as AnyFunction });
  };
  const isOwn = (name: Key): boolean => Object.hasOwn(inner.prototype as object, name);
  const codeIn = (cls: AnyClass, one: Invariant): unknown => one.code ?? read(cls.prototype, one.name);

  for (const [key, one] of inherited) {
    const code = composition?.offers.has(key) && !isOwn(key) && codeIn(composition.base, one);
    if (code && code !== read(inner.prototype, key)) keep(one, code);
    else all.set(key, one);
  }
  const done = composition && nearestDescription(composition.base)?.roles;
  for (const role of composition?.roles.filter((one) => !done?.includes(one)) ?? []) {
    for (const one of role.invariants.values()) {
      const code = codeIn(role.cls, one);
      const hasMethod = !one.code && code === read(inner.prototype, one.name);
      if (!hasMethod) keep(one, code);
      if (hasMethod || (!one.code && isOwn(one.name) && !all.has(one.name))) all.set(one.name, one);
    }
  }
  // A derived class declares all that its original had, which may be several of one name.
  for (const one of declared) all.set(one.code && all.has(one.name) ? Symbol() : one.name, one);
  return all;
}
