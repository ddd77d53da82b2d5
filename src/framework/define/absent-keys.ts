import { type AnyClass, prototypeOf } from '../../support/objects.js';
import { planOfInstance } from '../construct/plan.js';
import { refuseWrite, writeValue } from '../instance/access.js';
import { seal } from '../instance/install.js';
import { hasValue, STORE } from '../instance/storage.js';
import type { Field } from '../model/field.js';

/** The property comes first, since checks and invariants read it, and goes again unless a value was stored. */
function writeAbsent(field: Field, self: object, value: unknown, boundary: object): void {
  const accessor = planOfInstance(self).layout.accessors.get(field);
  Object.defineProperty(self, field.name, { ...accessor, configurable: true });
  try {
    writeValue(field, self, value, boundary);
  } finally {
    if (hasValue(field, self)) seal(field, self);
    else Reflect.deleteProperty(self, field.name);
  }
}

/**
 * An absent attribute of a `PartialOf` has no property to watch its writes. A Proxy in the prototype chain sees them,
 * and unlike a setter there, it does not make the key appear to `in`.
 */
export function guardAbsentKeys(cls: AnyClass): void {
  const prototype = cls.prototype as object;
  const guard = new Proxy(Object.create(prototypeOf(prototype)) as object, {
    set: function set(target, key, value, self: object): boolean {
      const field =
        typeof key === 'string' && Object.hasOwn(self, STORE) && planOfInstance(self).layout.field(key);
      if (!field) return Reflect.set(target, key, value, self);
      (field.writable ? writeAbsent : refuseWrite)(field, self, value, set);
      return true;
    },
  });
  Object.setPrototypeOf(prototype, guard);
}
