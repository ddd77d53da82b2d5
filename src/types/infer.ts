import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { AnyClass, AnyFunction, Unchecked } from '../support/objects.js';

/** Whatever serves as a type: a `Type`, a class or role, a Standard Schema, a predicate or an expression. */
export type TypeLike = StandardSchemaV1 | AnyClass<unknown> | ((value: Unchecked) => unknown) | string;

/**
 * The static type of the values that a type accepts.
 * @example type Tags = Infer<typeof TagList>; // string[]
 */
export type Infer<L> = L extends {
  readonly '~standard': { readonly types?: { readonly output: infer T } | undefined };
}
  ? T
  : L extends StringConstructor
    ? string
    : L extends NumberConstructor
      ? number
      : L extends BooleanConstructor
        ? boolean
        : L extends BigIntConstructor
          ? bigint
          : L extends AnyClass<infer T>
            ? T
            : L extends (value: Unchecked) => value is infer T
              ? T
              : Unchecked;

/** Marks the framework's own members, which are never data. */
export interface Checked {
  /** Only a static type: what a constructor takes besides attributes. */
  readonly '~extra'?: unknown;
  toJSON(): unknown;
}

/** What may be given for a `T` as data: the value itself, or the form that JSON gives it. */
export type Input<T> = 0 extends 1 & T
  ? T
  : T extends string | number | boolean | null | undefined | symbol | AnyFunction
    ? T
    : T extends bigint | Date | RegExp | Uint8Array
      ? T | string
      : T extends ReadonlySet<infer Item>
        ? T | Input<Item>[]
        : T extends ReadonlyMap<infer Key, infer Value>
          ? T | Record<string, Input<Value>> | [Input<Key>, Input<Value>][]
          : T extends Checked
            ? | {
                  [
                    K in keyof T as K extends keyof Checked ? never : T[K] extends AnyFunction ? never : K
                  ]?: Input<T[K]>;
                }
              | ('~extra' extends keyof T ? never : WireOf<T>)
            : T extends object
              ? { [K in keyof T]: Input<T[K]> } | WireOf<T>
              : T;

/** An object with methods, such as a URL, can only travel by a codec, whose wire form a static type cannot know. */
type WireOf<T> = T extends readonly unknown[]
  ? never
  : string extends keyof T
    ? never
    : true extends {
          [K in keyof T]: 0 extends 1 & T[K] ? false : T[K] extends AnyFunction ? true : false;
        }[keyof T]
      ? string | number
      : never;

/** Only a static mark on `Optional(T)`. */
export interface OptionalMark {
  readonly '~optional': true;
}

/** Only a static mark on `Slurpy(T)`. */
export interface SlurpyMark {
  readonly '~slurpy': true;
}

type Flatten<T> = { [K in keyof T]: T[K] } & {};

/** The object that a `Dict` or a named signature describes. */
export type InferFields<F> = Flatten<
  { -readonly [K in keyof F as F[K] extends OptionalMark ? never : K]: Infer<F[K]> } & {
    -readonly [K in keyof F as F[K] extends OptionalMark ? K : never]?: Infer<F[K]>;
  }
>;

/** The list that a `Tuple` or a positional signature describes. */
export type InferItems<P extends readonly unknown[]> = P extends readonly [infer First, ...infer Rest]
  ? First extends SlurpyMark
    ? Infer<First> extends readonly (infer Item)[]
      ? Item[]
      : unknown[]
    : First extends OptionalMark
      ? [Infer<First>?, ...InferItems<Rest>]
      : First extends `Optional[${string}`
        ? [Unchecked?, ...InferItems<Rest>]
        : First extends `${'Slurpy[' | 'slurpy '}${string}`
          ? Unchecked[]
          : [Infer<First>, ...InferItems<Rest>]
  : number extends P['length']
    ? Infer<P[number]>[]
    : [];
