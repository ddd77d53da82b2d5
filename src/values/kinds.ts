import {
  type AnyFunction,
  type Hash,
  isObject,
  isPlain,
  isRegExp,
  type Unchecked,
} from '../support/objects.js';
import { toRegExp } from '../types/builtin/text-forms.js';
import { boxing, VALUE_KIND } from '../types/protocol.js';
import type { DoArray } from './array/index.js';
import type { DoCode } from './code.js';
import type { DoHash } from './hash/index.js';
import type { DoFloat, DoNumber } from './number.js';
import type { DoRegexp } from './regexp.js';
import type { DoScalar, DoUndef } from './scalar.js';
import type { DoString } from './string/index.js';
import type { DoValue } from './value.js';

export type Kind = 'ARRAY' | 'CODE' | 'FLOAT' | 'HASH' | 'NUMBER' | 'REGEXP' | 'SCALAR' | 'STRING' | 'UNDEF';

/** The value classes make each other's instances, so they find each other here instead of by import. */
export const classes = new Map<string, { make(native: unknown): DoValue; fits(native: unknown): boolean }>();

/** The value class that `cast` picks for a `T`. */
export type Boxed<T> = 0 extends 1 & T
  ? Unchecked
  : unknown extends T
    ? DoValue
    : T extends DoValue
      ? T
      : T extends null | undefined
        ? DoUndef
        : T extends string
          ? DoString
          : T extends number
            ? DoNumber | DoFloat
            : T extends readonly (infer Item)[]
              ? DoArray<Item>
              : T extends RegExp
                ? DoRegexp
                : T extends AnyFunction
                  ? DoCode<T>
                  : T extends Hash
                    ? DoHash<T[keyof T]>
                    : T extends object
                      ? [Extract<T[keyof T], AnyFunction>] extends [never]
                        ? DoHash<T[keyof T]>
                        : DoScalar<T>
                      : DoScalar<T>;

export const isBoxed = (value: unknown): value is DoValue => isObject(value) && VALUE_KIND in value;

/** One layer of unboxing. */
export const native = (value: unknown): unknown => (isBoxed(value) ? value.value : value);

function kindOf(value: unknown): Kind {
  if (value === null || value === undefined) return 'UNDEF';
  if (typeof value === 'string') return 'STRING';
  if (typeof value === 'number') return Number.isInteger(value) ? 'NUMBER' : 'FLOAT';
  if (typeof value === 'function') return 'CODE';
  if (Array.isArray(value)) return 'ARRAY';
  return isPlain(value) ? 'HASH' : isRegExp(value) ? 'REGEXP' : 'SCALAR';
}

export function box<T>(value: T): Boxed<T> {
  return (isBoxed(value) ? value : classes.get(kindOf(value))?.make(value)) as Boxed<T>;
}

export const boxArray = <T>(items: T[]): DoArray<T> => box<unknown[]>(items) as DoArray<T>;
export const boxHash = <T>(entries: Iterable<readonly [string, T]>): DoHash<T> =>
  box<Hash>(Object.fromEntries(entries)) as DoHash<T>;
export const boxCode = <F extends AnyFunction>(code: F): DoCode<F> => box<AnyFunction>(code) as DoCode<F>;

/** Adding zero turns -0 into 0. */
export const boxNumber = (number: number): DoNumber | DoFloat => box(number + 0);

boxing.box = (value, kind): unknown => {
  if (value === undefined && kind !== undefined && kind !== 'UNDEF') return undefined;
  const given = kind === 'REGEXP' ? (toRegExp(value) ?? value) : native(value);
  const found = classes.get(kind ?? kindOf(given));
  return found?.fits(given) ? found.make(given) : undefined;
};
