import { type AnyClass, prototypeOf } from '../../support/objects.js';
import { planOfInstance } from '../construct/plan.js';
import { refuseWrite, writeValue } from '../instance/access.js';
import { STORE } from '../instance/storage.js';

/**
 * An absent attribute of a `PartialOf` has no property to watch its writes. A Proxy in the prototype chain sees them,
 * and unlike a setter there, it does not make the key appear to `in`.
 */
export function guardAbsentKeys(cls: AnyClass): void {
  const prototype = cls.prototype as object;
  const guard = new Proxy(Object.create(prototypeOf(prototype)) as object, {
    set: function set(target, key, value, self: object): boolean {
      const layout =
        typeof key === 'string' && Object.hasOwn(self, STORE) ? planOfInstance(self).layout : undefined;
      const field = layout?.field(key as string);
      if (!layout || !field) return Reflect.set(target, key, value, self);
      (field.writable ? writeValue : refuseWrite)(field, self, value, set);
      if (value !== undefined)
        Object.defineProperty(self, key, layout.accessors.get(field) as PropertyDescriptor);
      return true;
    },
  });
  Object.setPrototypeOf(prototype, guard);
}
