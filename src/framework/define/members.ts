import { DefinitionError } from '../../support/definition-error.js';
import { blameCaller, Exception } from '../../support/exception.js';
import {
  type AnyClass,
  type AnyFunction,
  classOf,
  isClass,
  isPrototype,
  read,
  rename,
  setHidden,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import { planOfInstance } from '../construct/plan.js';
import { clear, readValue, refuseWrite, writeValue } from '../instance/access.js';
import { hasValue } from '../instance/storage.js';
import type { Declarations, Key } from '../model/declarations.js';
import { type Delegation, type Options, ownDescription } from '../model/description.js';
import type { Field } from '../model/field.js';
import { privateName } from '../model/method-names.js';

/** The attribute as the instance's own class has it, which may have changed its options. */
const fieldOf = (self: object, name: string): Field => planOfInstance(self).layout.field(name);

/** An accessor that serves until a class is compiled, and afterwards for `super.name`. */
export function forwardAccessor(cls: AnyClass, name: string): void {
  Object.defineProperty(cls.prototype, name, {
    configurable: true,
    get(this: object): unknown {
      return isPrototype(this) ? undefined : readValue(fieldOf(this, name), this);
    },
    set: function set(this: object, value: unknown): void {
      const field = fieldOf(this, name);
      if (field.writable) writeValue(field, this, value, set);
      else refuseWrite(field, this, value, set);
    },
  });
}

function delegations(handles: Delegation | undefined): [Key, Key, ...unknown[]][] {
  if (!isClass(handles)) {
    if (Array.isArray(handles)) return handles.map((name: string) => [name, name]);
    return Object.entries(handles ?? {}).map(([name, old]) => [
      name,
      ...((typeof old === 'string' ? [old] : old) as [string]),
    ]);
  }
  const role = ownDescription(handles);
  if (!role?.isRole)
    throw new DefinitionError(
      `"handles" takes a role, got the class ${handles.name}; list its methods by name`,
    );
  const methods = [...role.offers].filter(
    ([, { descriptor, isModifier }]) => !isModifier && typeof descriptor.value === 'function',
  );
  const required = role.requirements
    .map(({ name }) => name)
    .filter((name) => !role.attributes.has(name as string));
  return [...new Set([...methods.map(([name]) => name), ...required])].map((name) => [name, name]);
}

function delegate(attribute: string, name: Key, method: Key, bound: unknown[]): AnyFunction {
  return function delegated(this: object, ...args: unknown[]): unknown {
    const held = read(this, attribute);
    const target = held === undefined || held === null ? undefined : read(held, method);
    if (typeof target === 'function') return Reflect.apply(target, held, [...bound, ...args]);
    const fault =
      held === undefined || held === null ? `is ${show(held)}` : `has no method ${String(method)}()`;
    const message = `${classOf(this)?.name}.${String(name)}() delegates to the attribute ${attribute}, which ${fault}`;
    throw blameCaller(new Exception(message, this), delegated);
  };
}

/** Adds the methods that an attribute's options ask for. */
export function addMembers(
  cls: AnyClass,
  inner: AnyClass,
  name: string,
  options: Options,
  { attributes }: Declarations,
): void {
  const add = (key: Key | false | undefined, method: AnyFunction): void => {
    if (!key) return;
    const taken = [inner, cls].some((one) => Object.hasOwn(one.prototype as object, key));
    if (taken || attributes.some((attribute) => attribute.name === key)) {
      throw new DefinitionError(
        `its options would overwrite ${String(key)}, which the class already has; rename one of the two`,
      );
    }
    setHidden(cls.prototype as object, key, rename(method, String(key)));
  };
  const writer = (): AnyFunction =>
    function write(this: object, value: unknown): unknown {
      return writeValue(fieldOf(this, name), this, value, write);
    };
  if (options.is === 'rwp') add(privateName('set', name), writer());
  if (options.writer) add(options.writer, writer());
  add(options.reader, function (this: object): unknown {
    return read(this, name);
  });
  add(options.predicate, function (this: object): boolean {
    return hasValue(fieldOf(this, name), this);
  });
  add(options.clearer, function (this: object): void {
    clear(fieldOf(this, name), this);
  });
  for (const [key, method, ...bound] of delegations(options.handles))
    add(key, delegate(name, key, method, bound));
}
