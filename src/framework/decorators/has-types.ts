import type { AnyClass, AnyFunction, Unchecked } from '../../support/objects.js';
import type { Type } from '../../types/type.js';
import type { Base } from '../base.js';
import type { Added, Held, IsRequired, Taken } from './has-option-types.js';
import type { AttributeOptions } from './has.js';

// The compiler remembers a type by its arguments, and each object literal is a new one. So what is said of an attribute,
// `S`, is cut down to the parts that matter before any work is done. bench/type-check.mjs measures the result.

export type HasMode = 'Class' | 'Struct' | 'Model';
export type Attributes = Readonly<
  Record<string, BareType | (AttributeOptions<Unchecked> & { isa?: BareType })>
>;

type BareType = { readonly '~standard': unknown } | string | AnyFunction | AnyClass<unknown>;

/** What the compiler knows of an attribute with the options `O`. */
interface Facts<O> {
  held: Held<O>;
  taken: Taken<O>;
  needed: Exclude<Taken<O>, undefined>;
  required: IsRequired<O>;
}

/** The same, by a short way, for one that has nothing but a type of ours. */
interface Plain<T> {
  held: T;
  taken: T;
  needed: T;
  required: undefined extends T ? false : true;
}

/** The options that bear on no static type. */
type Idle = 'help' | 'example' | 'message' | 'key' | 'output' | 'secret' | 'alias' | 'trigger' | 'tgr';

type AlwaysFilled = {
  default: string | number | boolean | bigint | null | ((self: never) => NonNullable<unknown> | null);
  is?: 'ro' | 'rw';
};

type FactsOfType<L> = L extends Type<infer T> ? Plain<T> : Facts<{ isa: L }>;
type FactsOfFilled<L> = Facts<{ isa: L; default: true }>;

type FactsOf<S> = 'isa' extends keyof S
  ? keyof S extends 'isa' | Idle
    ? FactsOfType<S['isa']>
    : keyof S extends 'isa' | 'is' | 'default' | Idle
      ? S extends AlwaysFilled
        ? FactsOfFilled<S['isa']>
        : Facts<S>
      : Facts<S>
  : S extends BareType
    ? FactsOfType<S>
    : Facts<S>;

type OptionNames<S> = S extends BareType ? never : keyof S;

/** The compiler looks for no stray keys in an argument that it infers a type from. */
export type KnownOptions<A, Stray = Exclude<OptionNames<A[keyof A]>, keyof AttributeOptions>> = [
  Stray,
] extends [never]
  ? unknown
  : { 'has an unknown option': Stray };

type Access<S> = S extends unknown ? S[keyof S & 'is'] : never;

type Rewritable<A, K = keyof A> = K extends keyof A ? ('rw' extends Access<A[K]> ? K : never) : never;

type Demanded<A, K = keyof A> = K extends keyof A
  ? FactsOf<A[K]>['required'] extends true
    ? K
    : never
  : never;

type Members<A, Writable extends keyof A> = {
  readonly [K in Exclude<keyof A, Writable>]: FactsOf<A[K]>['held'];
} & {
  -readonly [K in Writable]: FactsOf<A[K]>['held'];
};

type Adding =
  'writer' | 'wrt' | 'reader' | 'rdr' | 'predicate' | 'pre' | 'clearer' | 'clr' | 'handles' | 'hnd';

type AddedBy<A, K = keyof A> = K extends keyof A ? (A[K] extends BareType ? never : Added<K, A[K]>) : never;

type AllAdded<A> = [(OptionNames<A[keyof A]> & Adding) | (Access<A[keyof A]> & 'rwp')] extends [never]
  ? never
  : Extract<AddedBy<A>, [PropertyKey, unknown]>;

type Methods<All extends [PropertyKey, unknown]> = [All] extends [never]
  ? unknown
  : { [One in All as One[0]]: One[1] };

type ByName<A, Needed extends keyof A> = { -readonly [K in Needed]: FactsOf<A[K]>['needed'] } & {
  [K in Exclude<keyof A, Needed>]?: FactsOf<A[K]>['taken'] | undefined;
};

type ByInitArg<A, T> = {
  [K in keyof T as 'initArg' extends keyof A[K & keyof A] ? A[K & keyof A]['initArg'] & string : K]: T[K];
};

type Given<A, Needed extends keyof A> =
  'initArg' extends OptionNames<A[keyof A]> ? ByInitArg<A, ByName<A, Needed>> : ByName<A, Needed>;

/**
 * What `Has` returns. The condition makes the compiler work it out, so that editors and declaration files show plain
 * members, and need no name from this file.
 */
export type HasClass<A, M> = A extends unknown
  ? Made<
      Members<A, M extends 'Model' ? keyof A : Rewritable<A>> & Methods<AllAdded<A>>,
      Given<A, Demanded<A>>,
      keyof A | AllAdded<A>[0],
      M extends 'Model' ? 'blank' : [Demanded<A>] extends [never] ? 'optional' : 'required'
    >
  : never;

type Made<T, I, Names, Argument> = Omit<typeof Base, 'prototype'> & {
  new (
    ...args: Argument extends 'blank' ? [] : Argument extends 'optional' ? [init?: I] : [init: I]
  ): T & Base;
  readonly '~has': { readonly given: I; readonly names: Names };
};
