import { CodeRef } from '../types/builtin/index.js';
import type { DoCode } from './code.js';
import { argument } from './support.js';

/** A function, native or boxed. */
export type Callback<A extends unknown[], R = unknown> = ((...args: A) => R) | DoCode<(...args: A) => R>;

/** The callback as a native function that is given `extra` after its own arguments. */
export function bindExtra<A extends unknown[], E extends unknown[], R>(
  self: object,
  method: string,
  callback: Callback<[...A, ...E], R>,
  extra: E,
): (...args: A) => R {
  const code = argument(self, method, CodeRef, callback);
  return (...args) => code(...args, ...extra) as R;
}

/** The same for a callback of one value, which must not see the index that native methods pass. */
export function unary<T, E extends unknown[], R>(
  self: object,
  method: string,
  callback: Callback<[T, ...E], R>,
  extra: E,
): (value: T) => R {
  const code = bindExtra<[T], E, R>(self, method, callback, extra);
  return (value) => code(value);
}
