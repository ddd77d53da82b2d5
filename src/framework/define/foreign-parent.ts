import { type AnyClass, rename } from '../../support/objects.js';
import { Base } from '../base.js';
import { receive } from '../construct/handover.js';
import { planOf } from '../construct/plan.js';
import type { Constructor } from '../model/static-types.js';

/** A subclass of a foreign class that can do what `Base` does. */
export function withBaseMembers(foreign: AnyClass): AnyClass {
  // To Map or Error, an object of attributes would mean something else.
  const takesArguments = !/\[native code\]\s*\}$/.test(Function.prototype.toString.call(foreign));
  const root = class extends (foreign as Constructor) {
    constructor(...args: unknown[]) {
      const { FOREIGNBUILDARGS } = new.target as { FOREIGNBUILDARGS?: (...args: unknown[]) => unknown[] };
      super(...(FOREIGNBUILDARGS?.apply(new.target, args) ?? (takesArguments ? args : [])));
      receive(this, new.target, args, planOf);
    }
  };
  const pairs: [object, object][] = [
    [Base, root],
    [Base.prototype, root.prototype],
  ];
  for (const [source, target] of pairs) {
    for (const key of Reflect.ownKeys(source)) {
      if (!Object.hasOwn(target, key))
        Object.defineProperty(
          target,
          key,
          Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor,
        );
    }
  }
  return rename(root, foreign.name);
}
