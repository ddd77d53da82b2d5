import {
  type AnyClass,
  type AnyFunction,
  classOf,
  isThenable,
  lineage,
  readOwn,
  setHidden,
} from '../../support/objects.js';
import { isFrameworkClass } from '../../types/protocol.js';
import type { Key } from '../model/declarations.js';
import { LIFECYCLE, nearestDescription, ownComposition, ownDescription } from '../model/description.js';
import { modifiersOf, modify } from './modifiers.js';

/** Every BUILD is called for its class, so what `super.BUILD()` reaches must not do it again. */
function alreadyCalled(): void {}

const disposed = new WeakSet<object>();

function dispose(this: object): void {
  if (disposed.has(this)) return;
  disposed.add(this);
  for (const hook of hooksOf(classOf(this) as AnyClass, ['DEMOLISH', Symbol.dispose]).reverse())
    hook.call(this);
}

/** A Model's own hooks, whose place on its prototype `hideLifecycle` takes. */
const displaced = new WeakMap<AnyClass, Map<Key, unknown>>();

export const displacedHook = (cls: AnyClass, key: Key): unknown => displaced.get(cls)?.get(key);

function ownHooks(cls: AnyClass, keys: readonly Key[]): AnyFunction[] {
  return keys
    .map((key) => displacedHook(cls, key) ?? readOwn(cls.prototype as object, key))
    .filter(
      (hook): hook is AnyFunction => typeof hook === 'function' && hook !== alreadyCalled && hook !== dispose,
    );
}

function inSequence(hooks: readonly AnyFunction[]): AnyFunction {
  const [only] = hooks;
  if (only && hooks.length === 1) return only;
  return function (this: unknown, ...args: unknown[]): unknown {
    const promises = hooks.map((hook) => hook.apply(this, args)).filter(isThenable);
    return promises.length ? Promise.all(promises) : undefined;
  };
}

/** The hooks of a class's whole chain, parents first and roles before their consumer, with their modifiers. */
export function hooksOf(cls: AnyClass, keys: readonly Key[]): AnyFunction[] {
  const decorated = lineage(nearestDescription(cls)?.cls);
  let hooks: AnyFunction[] = [];
  for (const link of lineage(cls).reverse()) {
    const description = ownDescription(link);
    const roles = ownComposition(link)?.added ?? [];
    // Outside the decorated classes, a disposer overrides its parent's as any method does.
    const own = ownHooks(
      link,
      decorated.includes(link) ? keys : keys.filter((key) => typeof key === 'string'),
    );
    if (own.length && !isFrameworkClass(link)) hooks = [];
    hooks.push(...roles.flatMap((role) => ownHooks(role.inner, keys)), ...own);
    const stack =
      description?.inner === link
        ? modifiersOf(description).filter(({ target }) => keys.includes(target))
        : [];
    // Modifiers wrap the class's own hook or, like those of any method, what it inherits.
    if (stack.length)
      hooks.push(modify(inSequence(own.length ? hooks.splice(-own.length) : hooks.splice(0)), stack));
  }
  return hooks;
}

/** Gives a class that the framework made the members through which the hooks of its chain are reached. */
export function hideLifecycle(cls: AnyClass): void {
  const prototype = cls.prototype as object;
  if (ownDescription(cls)?.open)
    displaced.set(cls, new Map(LIFECYCLE.map((key) => [key, readOwn(prototype, key)])));
  const roles = ownComposition(cls)?.added ?? [];
  const reaches = (key: Key): boolean =>
    key in prototype || roles.some((role) => key in role.inner.prototype);
  if (reaches('BUILD')) setHidden(prototype, 'BUILD', alreadyCalled);
  if (Symbol.dispose && (reaches('DEMOLISH') || reaches(Symbol.dispose)))
    setHidden(prototype, Symbol.dispose, dispose);
  if (reaches('DEMOLISH')) setHidden(prototype, 'DEMOLISH', alreadyCalled);
}
