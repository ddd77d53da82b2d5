import { DefinitionError } from '../../support/definition-error.js';
import { type AnyFunction, classOf, isAsyncFunction, once, read } from '../../support/objects.js';
import type { Plan } from '../construct/plan.js';
import { wrapped } from '../instance/sees-instance.js';
import type { Key } from '../model/declarations.js';
import { nearestDescription } from '../model/description.js';
import { findMember } from '../model/heritage.js';

// A derived class has none of its original's methods, but the getters, builders and invariants that it keeps may
// call them. So these run on a view of the instance in which the original's members are still found.

/** Makes the original's code, or its method of that name, fit to run on an instance of the derived class. */
export type Lender = (member: Key, code: AnyFunction | Key) => AnyFunction;

/** A use of `this.name`, and what follows if it is a write: an assignment, or a call that changes a collection. */
const USE = /\bthis\.([\w$]+)(\s*(?:[-+*/]|\?\?|\|\||&&)?=(?!=)|\+\+|--|\.(?:push|set|add)\()?/g;

/** The fields that the source of a class's BUILD hooks, and of the methods that they call, shows to be written. */
function writtenByBuild({ cls, layout }: Plan): Set<string> {
  const written = new Set<string>();
  const code = new Set<unknown>(layout.builds);
  for (const one of code) {
    for (const [, name = '', write] of typeof one === 'function' ? String(one).matchAll(USE) : []) {
      if (write) written.add(name);
      else code.add(findMember(cls, name)?.value);
    }
  }
  return written;
}

export function lenderOf(plan: Plan): Lender {
  const { cls, description } = plan;
  const setByBuild = once(() => writtenByBuild(plan));

  const viewOf = (self: object, member: Key): object =>
    new Proxy(self, {
      get(_, key, view): unknown {
        if (key in self) return Reflect.get(self, key);
        if (typeof key === 'string' && description.attributes.has(key)) {
          const own = classOf(self);
          if (nearestDescription(own)?.attributes.has(key)) return undefined;
          throw new DefinitionError(
            `${own?.name}.${String(member)} reads ${key}, which was left behind in ${cls.name}; keep both or neither`,
          );
        }
        if (findMember(cls, key)) return Reflect.get(cls.prototype as object, key, view);
        if (typeof key === 'string' && setByBuild().has(key)) {
          throw new DefinitionError(
            `${classOf(self)?.name}.${String(member)} reads ${key}, which BUILD sets, and that was left behind in ${cls.name}; ` +
              `make ${key} an attribute with a default, and keep it`,
          );
        }
        return Reflect.get(plan.unfinished(), key, view);
      },
    });

  /** No view can lend a #private member. Engines and compilers each word that failure in their own way. */
  function explained(error: unknown, self: object, member: Key): unknown {
    const { name, message } = Object(error) as Error;
    if (name !== 'TypeError' || !/private (member|field|method)|^Receiver must be an instance/.test(message))
      return error;
    return new DefinitionError(
      `${classOf(self)?.name}.${String(member)} uses a #private member, which only a ${cls.name} has; declare that with "private" instead`,
      { cause: error },
    );
  }

  return (member, code) => {
    function lent(this: object, ...args: unknown[]): unknown {
      const view = viewOf(this, member);
      const method = typeof code === 'function' ? code : (read(view, code) as AnyFunction);
      const passed = args.map((one) => (one === this ? view : one));
      try {
        const result: unknown = Reflect.apply(method, view, passed);
        return result === view ? this : result;
      } catch (error) {
        throw explained(error, this, member);
      }
    }
    const original: unknown = typeof code === 'function' ? code : findMember(cls, code)?.value;
    wrapped.set(lent, original);
    if (!isAsyncFunction(original)) return lent;
    return async function (this: object): Promise<unknown> {
      try {
        return await lent.call(this);
      } catch (error) {
        throw explained(error, this, member);
      }
    };
  };
}
