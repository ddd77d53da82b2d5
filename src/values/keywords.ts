import { freezeInPlace } from '../framework/instance/freeze.js';
import { DefinitionError } from '../support/definition-error.js';
import { raise } from '../support/exception.js';
import { type AnyFunction, isClass, type Unchecked } from '../support/objects.js';
import { englishList, show } from '../support/show.js';
import { didYouMean } from '../support/suggest.js';
import { box, type Boxed, classes, type Kind, native } from './kinds.js';
import { unbox } from './unbox.js';
import { DoValue } from './value.js';

/**
 * Boxes a value in the class for its kind, or in the one that is given. What it holds stays native.
 * @example cast([1, 2]).map(String).join('-').value // '1-2'
 */
export function cast<T>(value: T): Boxed<T>;
export function cast<V extends DoValue>(value: unknown, cls: new (value: Unchecked) => V): V;
export function cast(value: unknown, kind: Kind | Lowercase<Kind> | Capitalize<Lowercase<Kind>>): DoValue;
export function cast(value: unknown, target?: unknown): unknown {
  if (target === undefined) return box(value);
  if (isClass(target) && target.prototype instanceof DoValue)
    return value instanceof target ? value : (Reflect.construct(target, [value]) as unknown);
  const found = typeof target === 'string' ? classes.get(target.toUpperCase()) : undefined;
  if (found) return found.make(value);
  throw new DefinitionError(
    `cast expected a value class or one of ${englishList([...classes.keys()].sort(), 'or')}, got ${show(target)}`,
  );
}

/**
 * Perl's `const`: a function that always gives the value, which is frozen in place. A function is called instead.
 * @example const limits = constant({ retries: 3 }); limits().retries // 3
 */
export function constant<T>(value: T): T extends AnyFunction ? T : () => Readonly<T>;
export function constant(value: unknown): AnyFunction {
  if (typeof value === 'function') return value as AnyFunction;
  freezeInPlace(value);
  return () => value;
}

/** Perl's truth, which sees through boxes: null, undefined, false, 0, NaN, `""` and `"0"` are false. Nothing at all is true. */
export function isTrue(...args: [value?: unknown]): boolean {
  const value = native(args[0]);
  return !args.length || (Boolean(value) && value !== '0');
}

/** The opposite of `isTrue`. */
export function isFalse(...args: [value?: unknown]): boolean {
  return !isTrue(...args);
}

const keywords = { cast, constant, isFalse, isTrue, raise, unbox };

/**
 * Perl's `do`: calls a keyword by its name.
 * @example perform('isTrue', '0') // false
 */
export function perform<T>(name: 'cast', value: T): Boxed<T>;
export function perform<K extends keyof typeof keywords>(
  name: K,
  ...args: unknown[]
): ReturnType<(typeof keywords)[K]>;
export function perform(name: keyof typeof keywords, ...args: unknown[]): unknown {
  if (Object.hasOwn(keywords, name)) return Reflect.apply(keywords[name], undefined, args) as unknown;
  const known = Object.keys(keywords);
  throw new DefinitionError(
    `perform expected the name of a keyword, got ${show(name)}${didYouMean(name, known) || `; use ${englishList(known, 'or')}`}`,
  );
}
