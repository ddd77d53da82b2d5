import { Base } from '../framework/base.js';
import { Role } from '../framework/decorators/modes.js';
import { ON_COMPOSE } from '../framework/define/compose.js';
import { nearestDescription } from '../framework/model/description.js';
import { type AnyClass, type AnyFunction, classOf, isPrototype, prototypeOf } from '../support/objects.js';

/** Answers for methods that a class does not have. */
@Role({ name: 'Proxyable', requires: ['BUILDPROXY'] })
export abstract class Proxyable extends Base {
  /** The function to use for an unknown method, or nothing if there is no such method. */
  abstract BUILDPROXY(method: string): AnyFunction | undefined;

  /**
   * The Proxy goes into the prototype chain, where only reads that find nothing else reach it. One around the
   * instance would slow every read and break `#private` fields.
   * @internal
   */
  static [ON_COMPOSE](composed: AnyClass): void {
    const prototype = composed.prototype as object;
    const fallback = new Proxy(Object.create(prototypeOf(prototype)) as object, {
      get(target, key, self: Proxyable): unknown {
        // An object with a `then` would pass for a promise.
        const unknown = typeof key === 'string' && !(key in target) && key !== 'then' && !isPrototype(self);
        const asks = unknown && !nearestDescription(classOf(self))?.attributes.has(key);
        return asks ? self.BUILDPROXY(key) : Reflect.get(target, key, self);
      },
    });
    Object.setPrototypeOf(prototype, fallback);
  }
}
