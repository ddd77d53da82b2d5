import { type AnyFunction, isPlain, type Unchecked } from '../support/objects.js';
import { box, isBoxed, native } from './kinds.js';
import { deeper } from './support.js';
import type { DoValue } from './value.js';

/** A `T` with every value object in it replaced by what it holds. */
export type Unboxed<T> = 0 extends 1 & T
  ? Unchecked
  : T extends DoValue<infer Native>
    ? Unboxed<Native>
    : T extends AnyFunction
      ? T
      : T extends readonly unknown[] | Record<string, unknown>
        ? { [K in keyof T]: Unboxed<T[K]> }
        : T;

/** A deep copy of the arrays and plain objects in a value, with `finish` applied from the leaves up. */
export function rebuild(
  given: unknown,
  place: string,
  finish: (value: unknown) => unknown,
  depth = 0,
): unknown {
  const value = native(given);
  const inner = (item: unknown): unknown => rebuild(item, place, finish, deeper(depth, place));
  if (isBoxed(value)) return inner(value);
  if (Array.isArray(value)) return finish(value.map(inner));
  return finish(
    isPlain(value)
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item)]))
      : value,
  );
}

/**
 * A deep copy with no value object left in it.
 * @example unbox(cast([1, 2]).map((n) => cast(n))) // [1, 2]
 */
export function unbox<T>(value: T): Unboxed<T> {
  return rebuild(value, 'unbox()', (plain) => plain) as Unboxed<T>;
}

export function boxDeeply(value: unknown): DoValue {
  return rebuild(value, 'deduce()', box) as DoValue;
}
