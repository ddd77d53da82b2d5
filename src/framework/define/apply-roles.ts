import { DefinitionError } from '../../support/definition-error.js';
import { type AnyClass, prototypeOf, readOwn } from '../../support/objects.js';
import { BUILD, FAIL, Run } from '../../types/run.js';
import type { Base } from '../base.js';
import { deliver } from '../construct/calls.js';
import { gather } from '../construct/construct.js';
import { type Plan, planFor, planOf } from '../construct/plan.js';
import { constructRoles } from '../construct/role-constructors.js';
import { checkAccessorsShow } from '../construct/sample.js';
import { seal } from '../instance/install.js';
import { noDeclarations } from '../model/declarations.js';
import type { Description } from '../model/description.js';
import { compose, type Instances, rolesAmong } from './compose.js';
import { defineClass } from './define.js';

interface Cache {
  cls?: AnyClass;
  readonly next: WeakMap<object, Cache>;
}

const subclasses: Cache = { next: new WeakMap() };

function subclassFor({ cls, description }: Plan, roles: Description[]): AnyClass {
  let cache = subclasses;
  for (const key of [cls, ...roles]) {
    const next = cache.next.get(key) ?? { next: new WeakMap() };
    cache.next.set(key, next);
    cache = next;
  }
  const traits = { mode: description.mode, singleton: false, open: description.open };
  return (cache.cls ??= defineClass(
    class extends (compose(cls, roles) as typeof Base) {},
    noDeclarations(),
    traits,
    {
      name: cls.name,
    },
  ));
}

function checkRoom(before: Plan, after: Plan, added: readonly Description[]): void {
  for (const field of before.layout.fields) {
    const rival = added.find(
      (role) =>
        role.attributes.has(field.name) &&
        role.declarations.attributes.some(({ name }) => name === field.name),
    );
    // A plain field's getter and setter are the object's own, and cannot be replaced.
    const { modifiers, invariants } = after.layout.field(field.name);
    const modified =
      (!field.isAccessor && modifiers.length > field.modifiers.length) ||
      (field.storage === 'guarded' && invariants.some((one) => !field.invariants.includes(one)));
    if (rival ?? modified) {
      throw new DefinitionError(
        `${before.cls.name}.${field.name} is already built, so a role cannot redefine or modify it on one object, nor keep an invariant over it; compose the role into the class with With()`,
      );
    }
  }
}

/**
 * Adds roles to one object, and returns it. Their defaults are filled; `required` and BUILD do not apply.
 * @example const audited = applyRoles(order, Audited);
 */
export function applyRoles<T extends object, const Roles extends readonly AnyClass[]>(
  instance: T,
  ...roles: Roles
): T & Instances<Roles> {
  const before = planFor('applyRoles', instance);
  const fresh = rolesAmong('applyRoles', roles).filter((role) => !before.description.roles.includes(role));
  if (!fresh.length) return instance as T & Instances<Roles>;
  if (!Object.isExtensible(instance))
    throw new DefinitionError(
      `this ${before.cls.name} is frozen, so it cannot take roles; compose them into the class with With()`,
    );
  const after = planOf(subclassFor(before, fresh));
  const added = after.description.composition?.added ?? [];
  checkRoom(before, after, added);

  const prototype = prototypeOf(instance);
  const properties = Object.getOwnPropertyDescriptors(instance);
  const run = new Run();
  let result: unknown = FAIL;
  try {
    Object.setPrototypeOf(instance, after.cls.prototype as object);
    constructRoles(instance, added, after);
    checkAccessorsShow(after.layout, instance);
    // What the object held beats the roles' initialisers.
    Object.defineProperties(instance, properties);
    const adding = after.layout.fields.filter(({ name }) => !before.description.attributes.has(name));
    result = gather(after.layout, instance, {}, { run, mode: BUILD, adding });
    if (result !== FAIL) for (const field of adding) seal(field, instance);
  } finally {
    if (result === FAIL) {
      for (const key of Reflect.ownKeys(instance).reverse())
        if (!readOwn(properties, key)) Reflect.deleteProperty(instance, key);
      Object.setPrototypeOf(Object.defineProperties(instance, properties), prototype);
    }
  }
  return deliver(after, result, run, instance, applyRoles) as T & Instances<Roles>;
}
