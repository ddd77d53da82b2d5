import { DefinitionError } from '../../support/definition-error.js';
import {
  type AnyClass,
  type AnyFunction,
  isClass,
  isObject,
  read,
  type Unchecked,
} from '../../support/objects.js';
import { show } from '../../support/show.js';
import { unicodePattern } from '../../support/unicode-pattern.js';
import { expectAll } from '../builtin/define.js';
import { belongsTo, ConsumerOf, HasMethods, InstanceOf } from '../builtin/objects.js';
import { declaredNames, findEverywhere } from '../registry.js';

type Check = (value: Unchecked) => unknown;
type Guard<T> = (value: unknown) => value is T;
type Guarded<C> = C extends (value: Unchecked) => value is infer T ? T : unknown;
type AllGuarded<C> = C extends readonly [infer First, ...infer Rest]
  ? Guarded<First> & AllGuarded<Rest>
  : unknown;

function counting<T>(
  keyword: string,
  checks: readonly Check[],
  decide: (checks: Check[], value: unknown) => boolean,
): Guard<T> {
  const functions = expectAll<Check>(
    keyword,
    [...checks],
    'functions',
    (check) => typeof check === 'function',
  );
  return (value): value is T => decide(functions, value);
}

/** A predicate that passes when all of the checks do. */
export function isAllOf<const C extends readonly Check[]>(...checks: C): Guard<AllGuarded<C>> {
  return counting('isAllOf', checks, (all, value) => all.every((check) => check(value)));
}

/** A predicate that passes when at least one of the checks does. */
export function isAnyOf<const C extends readonly Check[]>(...checks: C): Guard<Guarded<C[number]>> {
  return counting('isAnyOf', checks, (all, value) => all.some((check) => check(value)));
}

/** A predicate that passes when exactly one of the checks does. */
export function isOneOf<const C extends readonly Check[]>(...checks: C): Guard<Guarded<C[number]>> {
  return counting('isOneOf', checks, (all, value) => all.filter((check) => check(value)).length === 1);
}

/**
 * A predicate for objects that have all of the methods.
 * @example isCapableOf('create', 'delete')
 */
export function isCapableOf<const M extends readonly string[]>(
  ...methods: M
): Guard<Record<M[number], AnyFunction>> {
  return HasMethods<M>(...methods).check;
}

/**
 * A predicate for objects that have all of the keys as their own, or as attributes.
 * @example isComprisedOf('mon', 'tue')
 */
export function isComprisedOf<const K extends readonly string[]>(
  ...keys: K
): Guard<Record<K[number], unknown>> {
  expectAll('isComprisedOf', [...keys], 'names', (key) => typeof key === 'string');
  const holds = (value: object, key: string): boolean =>
    Object.hasOwn(value, key) ||
    (key in value && !(key in Object.prototype) && typeof Reflect.get(value, key) !== 'function');
  return (value): value is Record<K[number], unknown> =>
    isObject(value) && !Array.isArray(value) && keys.every((key) => holds(value, key));
}

export interface Membership {
  /** Given a class or role, or its name: a predicate. */
  <T>(kind: AnyClass<T>): Guard<T>;
  (name: string): Guard<object>;
  /** Given a value and a class or role: the answer. */
  <T>(value: unknown, kind: AnyClass<T>): value is T;
  /** Given any other value: whether it is an instance at all, like the other `isX` functions. */
  (value: unknown): value is object;
}

const CAPITALISED = /* @__PURE__ */ unicodePattern('^[_$]*[\\p{Lu}\\p{Lt}\\p{Lo}][\\p{ID_Continue}$:]*$');

/** A class from outside the framework, or one yet to load, cannot be looked up, so a name written as a class's will do. */
const namesClass = (name: string): boolean =>
  CAPITALISED().test(name) ||
  declaredNames.has(name) ||
  findEverywhere(name).length > 0 ||
  isClass(read(globalThis, name));

function membership(family: typeof InstanceOf | typeof ConsumerOf): Membership {
  const typed = family as (kind: AnyClass | string) => { check: Guard<object> };
  return ((subject: unknown, kind?: unknown) => {
    const refuse = (given: unknown): never => {
      throw new DefinitionError(
        `is${family.name} takes a class or role, or the name of one, got ${show(given)}; ` +
          `to test a value, write is${family.name}(value, TheClass)`,
      );
    };
    const toKind = (given: unknown): AnyClass | string =>
      isClass(given) || (typeof given === 'string' && namesClass(given)) ? given : refuse(given);
    // As the callback of `filter` and its kin, it is given an index.
    if (typeof kind === 'number') return family.check(subject);
    if (typeof kind === 'function' || (typeof kind === 'string' && namesClass(kind)))
      return belongsTo(subject, toKind(kind));
    return isClass(subject) || typeof subject === 'string'
      ? typed(toKind(subject)).check
      : family.check(subject);
  }) as Membership;
}

/**
 * A predicate for instances of a class.
 * @example App.register({ name: 'Person', validation: isInstanceOf(Person) })
 */
export const isInstanceOf = /* @__PURE__ */ membership(InstanceOf);

/** A predicate for objects that do a role. */
export const isConsumerOf = /* @__PURE__ */ membership(ConsumerOf);
